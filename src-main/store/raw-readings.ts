import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { rawReadings, type RawReadings } from '../network/raw-readings.ts';
import { bytesOf } from './dataset-encoding.ts';
import { damagedProject } from './faults.ts';

const BYTES_A_READING = 20;

const partsOf = ({ instantsMs, cells, values, spansMs }: RawReadings): Uint8Array[] =>
  [instantsMs, cells, values, spansMs].map(bytesOf);

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export function writeRawReadings(database: Database, id: number, raw?: RawReadings): void {
  database.prepare('DELETE FROM raw_readings WHERE dataset_id = ?').run(id);
  if (!raw?.values.length) return;
  const bytes = Buffer.concat(partsOf(raw));
  database.prepare('INSERT INTO raw_readings VALUES (?, ?, ?)').run(id, digestOf(bytes), bytes);
}

export function readRawReadings(database: Database, id: number): RawReadings | undefined {
  const row = database
    .prepare<[number], { checksum: string; bytes: Uint8Array }>(
      'SELECT checksum, bytes FROM raw_readings WHERE dataset_id = ?',
    )
    .get(id);
  if (!row) return undefined;
  if (digestOf(row.bytes) !== row.checksum) throw damagedProject(database.name);
  const raw = rawReadings(row.bytes.length / BYTES_A_READING);
  let at = 0;
  for (const part of partsOf(raw)) part.set(row.bytes.subarray(at, (at += part.length)));
  return raw;
}
