import type { Tile, TileAddress } from '../../src-shared/api/basemap.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { VERSION } from '../system/installation.ts';
import { cachedTile, cacheTile, type CachedTile } from './tile-cache.ts';
import { LARGEST_TILE_BYTES, tileFrom } from './tile.ts';

const PATIENCE_MS = 10_000;
/** What OpenStreetMap's tile policy asks for, where a server does not say. */
const USUAL_LIFE_MS = 7 * 86_400_000;
/** A server that lacks a tile may only be in the middle of an update. */
const ABSENT_LIFE_MS = 3_600_000;
const UNCHANGED = 304;
const FIRST_SERVER_FAULT = 500;
const NO_TILE = [204, 404];
const REMEDY = 'Check the address under Settings, or switch online tiles off.';

function addressOf(template: string, { z, x, y }: TileAddress): URL {
  const parts: Record<string, string | number> = { z, x, y, '-y': 2 ** z - 1 - y, s: 'a', r: '' };
  const isTemplate = [/^https?:\/\//i, /{z}/, /{x}/, /{-?y}/].every((part) => part.test(template));
  const address = URL.parse(template.replace(/{(-y|[zxysr])}/g, (_, name) => String(parts[name])));
  if (isTemplate && address) return address;
  const cause = 'A tile address must begin with http:// or https:// and hold {z}, {x} and {y}.';
  throw new InputError(cause, REMEDY);
}

async function contentOf({ body }: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > LARGEST_TILE_BYTES) throw new Error('Too large for a tile');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** How long a response stays fresh. Null where it must not be stored. */
function lifeMsOf({ headers }: Response, unstatedMs: number): number | null {
  const control = headers.get('cache-control')?.toLowerCase() ?? '';
  if (control.includes('no-store')) return null;
  if (control.includes('no-cache')) return 0;
  const [seconds, expires] = [/\bmax-age=(\d+)/.exec(control)?.[1], headers.get('expires')];
  if (seconds) return 1000 * Number(seconds);
  const sentMs = Date.parse(headers.get('date') ?? '') || Date.now();
  return expires === null ? unstatedMs : Date.parse(expires) - sentMs || 0;
}

/** How much of its life a response has spent in caches on the way. */
const ageMsOf = ({ headers }: Response): number => 1000 * (Number(headers.get('age')) || 0);

async function fetchTile(
  address: URL,
  expired: CachedTile | undefined,
  fetch: typeof globalThis.fetch,
): Promise<Tile> {
  const refuse = (fault: string): never => {
    throw new InputError(`The tile server ${address.host} ${fault}.`, REMEDY);
  };
  const response = await fetch(address.href, {
    headers: {
      'user-agent': `KITS-Planner/${VERSION}`,
      ...(expired?.etag && { 'if-none-match': expired.etag }),
    },
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => null);
  if (expired && (!response || response.status >= FIRST_SERVER_FAULT)) {
    await response?.body?.cancel();
    return tileFrom(expired.content);
  }
  if (!response) return refuse('cannot be reached');

  const sent = await contentOf(response).catch(() => refuse('did not send a whole tile'));
  const kept = response.status === UNCHANGED ? expired : undefined;
  const isAbsent = NO_TILE.includes(response.status);
  if (!response.ok && !kept && !isAbsent) refuse(`answered with status ${response.status}`);
  const content = kept?.content ?? (isAbsent ? Buffer.alloc(0) : sent);
  const tile = await Promise.try(tileFrom, content).catch(() =>
    refuse('sent something that is not a tile'),
  );
  const lifeMs = lifeMsOf(response, kept?.lifeMs ?? (isAbsent ? ABSENT_LIFE_MS : USUAL_LIFE_MS));
  const etag = response.headers.get('etag') ?? kept?.etag ?? null;
  const checkedMs = Date.now() - ageMsOf(response);
  if (lifeMs !== null) cacheTile(address, { content, etag, checkedMs, lifeMs });
  return tile;
}

/** The only request that the application ever sends, and only once the user has switched it on. */
export async function onlineTile(
  template: string,
  at: TileAddress,
  fetch: typeof globalThis.fetch,
): Promise<Tile> {
  const address = addressOf(template.trim(), at);
  const cached = cachedTile(address);
  const isFresh = cached && Date.now() < cached.checkedMs + cached.lifeMs;
  return isFresh ? tileFrom(cached.content) : fetchTile(address, cached, fetch);
}
