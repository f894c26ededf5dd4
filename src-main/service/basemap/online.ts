import type { Tile, TileAddress } from '../../../src-shared/api/basemap.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { VERSION } from '../../system/installation.ts';
import { LARGEST_TILE_BYTES, tileFrom } from './tile.ts';

const PATIENCE_MS = 10_000;
const MOST_KEPT = 400;
const NO_TILE = [204, 404];
const REMEDY = 'Check the address under Settings, or switch online tiles off.';

/** Tile servers ask not to be sent the same request again and again. Oldest first. */
const kept = new Map<string, Tile>();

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

async function fetchTile(address: URL): Promise<Tile> {
  const refuse = (fault: string): never => {
    throw new InputError(`The tile server ${address.host} ${fault}.`, REMEDY);
  };
  const response = await fetch(address, {
    headers: { 'user-agent': `KITS-Planner/${VERSION}` },
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => refuse('cannot be reached'));
  const content = await contentOf(response).catch(() => refuse('did not send a whole tile'));
  if (NO_TILE.includes(response.status)) return null;
  if (!response.ok) refuse(`answered with status ${response.status}`);
  try {
    return tileFrom(content);
  } catch {
    return refuse('sent something that is not a tile');
  }
}

/** The only request that the application ever sends, and only once the user has switched it on. */
export async function onlineTile(template: string, at: TileAddress): Promise<Tile> {
  const address = addressOf(template.trim(), at);
  const known = kept.get(address.href);
  if (known !== undefined) return known;
  const tile = await fetchTile(address);
  kept.set(address.href, tile);
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return tile;
}
