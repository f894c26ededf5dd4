import { hash } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import envPaths from 'env-paths';
import { codeOf } from '../system/file-faults.ts';

const MOST_TILES = 10_000;
const LOCK_WAIT_MS = 500;
/** The tiles show where the user has looked. */
const OWNER_ONLY = 0o700;

export interface CachedTile {
  /** Empty where the server has no tile. */
  readonly content: Uint8Array;
  readonly etag: string | null;
  /** When the server last vouched for it. */
  readonly checkedMs: number;
  readonly lifeMs: number;
}

/** An address may hold the user's API key, so it is never stored. */
const keyOf = (address: URL): string => hash('sha256', address.href);

/** The cache only spares requests, so one that cannot be used is passed over, or begun again. */
function inCache<Result>(work: (database: Database) => Result): Result | undefined {
  const file = path.join(envPaths('kits-planner', { suffix: '' }).cache, 'tiles.sqlite');
  let database: Database | undefined;
  try {
    mkdirSync(path.dirname(file), { recursive: true, mode: OWNER_ONLY });
    database = new Sqlite(file, { timeout: LOCK_WAIT_MS });
    database.pragma('synchronous = OFF');
    database.exec(
      'CREATE TABLE IF NOT EXISTS tiles (key TEXT UNIQUE, content BLOB, etag TEXT, checkedMs REAL, lifeMs REAL)',
    );
    return work(database);
  } catch (error) {
    database?.close();
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) rmSync(file, { force: true });
    return undefined;
  } finally {
    database?.close();
  }
}

export function cachedTile(address: URL): CachedTile | undefined {
  return inCache((database) =>
    database
      .prepare<[string], CachedTile>(
        'SELECT content, etag, checkedMs, lifeMs FROM tiles WHERE key = ?',
      )
      .get(keyOf(address)),
  );
}

/** The tiles that were fetched longest ago make room. */
export function cacheTile(address: URL, tile: CachedTile): void {
  inCache((database) => {
    const { lastInsertRowid } = database
      .prepare('REPLACE INTO tiles VALUES (:key, :content, :etag, :checkedMs, :lifeMs)')
      .run({ key: keyOf(address), ...tile });
    database.prepare('DELETE FROM tiles WHERE rowid <= ? - ?').run(lastInsertRowid, MOST_TILES);
  });
}
