import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import { datasetSummarySchema, type DatasetSummary } from '../../src-shared/api/project.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { importReportSchema } from '../../src-shared/domain/import-report.ts';
import { importSettingsSchema } from '../../src-shared/domain/import-settings.ts';
import { freeName, isoTime, listed } from '../../src-shared/presentation/words.ts';
import { stepCount, type Network } from '../network/network.ts';
import type { Connection } from './connection.ts';
import { bytesOf, checksumOfParts, layoutSchema, layoutText } from './dataset-encoding.ts';
import { damagedProject } from './faults.ts';

/** Both are null for the simulated example. */
const originSchema = z.object({
  settings: importSettingsSchema.nullable(),
  report: importReportSchema.nullable(),
});

export interface Dataset extends Readonly<z.infer<typeof originSchema>> {
  readonly network: Network;
}

interface Row {
  id: number;
  name: string;
  checksum: string;
  createdAt: string;
  summary: string;
}

const COLUMNS = 'id, name, checksum, created_at AS createdAt, summary';
const CHUNK_BYTES = 4 * 2 ** 20;
const figuresSchema = datasetSummarySchema.omit({ name: true, checksum: true, createdAt: true });

function figuresOf({ network, settings }: Dataset): z.infer<typeof figuresSchema> {
  const { timesMs, stepSeconds, timezone } = network.time;
  return {
    simulated: settings === null,
    variable: network.variable,
    unit: network.unit,
    sensors: network.sensors.length,
    steps: stepCount(network),
    start: isoTime(timesMs[0]),
    end: isoTime(timesMs[timesMs.length - 1]),
    stepSeconds,
    timezone,
  };
}

function writeReadings(database: Database, id: number, values: Float32Array): void {
  database.prepare('DELETE FROM readings WHERE dataset_id = ?').run(id);
  const insert = database.prepare('INSERT INTO readings VALUES (?, ?, ?)');
  const bytes = bytesOf(values);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    insert.run(id, at, bytes.subarray(at, at + CHUNK_BYTES));
  }
}

function readReadings(database: Database, id: number, count: number): Float32Array {
  const values = new Float32Array(count);
  const bytes = bytesOf(values);
  const chunks = database.prepare<[number], { at: number; bytes: Uint8Array }>(
    'SELECT first_byte AS at, bytes FROM readings WHERE dataset_id = ?',
  );
  for (const chunk of chunks.iterate(id)) {
    if (chunk.at + chunk.bytes.length <= bytes.length) bytes.set(chunk.bytes, chunk.at);
  }
  return values;
}

export class Datasets {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  list(): DatasetSummary[] {
    const rows = this.#connection.rows<Row>(`SELECT ${COLUMNS} FROM datasets ORDER BY id`);
    return rows.map(({ name, checksum, createdAt, summary }) => ({
      name,
      checksum,
      createdAt,
      ...this.#connection.decode(figuresSchema, summary),
    }));
  }

  /** Throws where there is none of that name, and says which there are. */
  summary(name: string): DatasetSummary {
    const all = this.list();
    const found = all.find((dataset) => dataset.name === name);
    if (found) return found;
    const names = listed(all.map((dataset) => `"${dataset.name}"`));
    throw new InputError(
      `There is no dataset named "${name}".`,
      names ? `The project holds ${names}.` : 'Check the path, or import the data first.',
      { file: this.#connection.file },
    );
  }

  load(name: string): Dataset {
    const dataset = this.#connection.read(null, (database) => {
      const row = database
        .prepare<[string], Row & { origin: string; layout: string; times: Uint8Array }>(
          `SELECT ${COLUMNS}, origin, layout, times FROM datasets WHERE name = ?`,
        )
        .get(name);
      if (!row) return null;
      const { stepSeconds, timezone, ...layout } = this.#connection.decode(
        layoutSchema,
        row.layout,
      );
      const timesMs = new Float64Array(Uint8Array.from(row.times).buffer, 0, row.times.length >> 3);
      const values = readReadings(database, row.id, timesMs.length * layout.sensors.length);
      if (checksumOfParts(row.layout, timesMs, values) !== row.checksum) return null;
      const network = { ...layout, values, time: { timesMs, stepSeconds, timezone } };
      return { network, ...this.#connection.decode(originSchema, row.origin) };
    });
    if (dataset) return dataset;
    this.summary(name);
    throw damagedProject(this.#connection.file);
  }

  /**
   * Other data under a name in use are refused unless `replace` is set. Replacing keeps the name's
   * runs, checkpoints and plans, whose own checksums then show that they are of earlier data.
   */
  save(name: string, dataset: Dataset, { replace = false } = {}): DatasetSummary {
    const { network, settings, report } = dataset;
    const layout = layoutText(network);
    const checksum = checksumOfParts(layout, network.time.timesMs, network.values);
    return this.#connection.write((database) => {
      const stored = this.list().find((other) => other.name === name);
      if (stored && stored.checksum !== checksum && !replace) throw this.#nameTaken(name);
      const id = database
        .prepare(
          `INSERT INTO datasets (name, checksum, created_at, summary, origin, layout, times)
           VALUES (@name, @checksum, @createdAt, @summary, @origin, @layout, @times)
           ON CONFLICT (name) DO UPDATE SET checksum = @checksum, summary = @summary,
             origin = @origin, layout = @layout, times = @times
           RETURNING id`,
        )
        .pluck()
        .get({
          name,
          checksum,
          layout,
          createdAt: isoTime(Date.now()),
          summary: JSON.stringify(figuresOf(dataset)),
          origin: JSON.stringify({ settings, report }),
          times: bytesOf(network.time.timesMs),
        });
      writeReadings(database, Number(id), network.values);
      return this.summary(name);
    });
  }

  /** Stores a dataset unless its content is there, under `wanted` or the next free name. */
  ensure(wanted: string, checksum: string, dataset: () => Dataset): DatasetSummary {
    const stored = (): DatasetSummary | undefined =>
      this.list().find((other) => other.checksum === checksum);
    return (
      stored() ??
      this.#connection.write(() => {
        const name = freeName(wanted, this.list());
        return stored() ?? this.save(name, dataset());
      })
    );
  }

  rename(name: string, newName: string): void {
    this.summary(name);
    this.#connection.write((database) => {
      if (name !== newName && this.list().some((other) => other.name === newName)) {
        throw this.#nameTaken(newName);
      }
      database.prepare('UPDATE datasets SET name = ? WHERE name = ?').run(newName, name);
    });
  }

  remove(name: string): void {
    this.summary(name);
    this.#connection.run('DELETE FROM datasets WHERE name = ?', name);
  }

  #nameTaken(name: string): InputError {
    return new InputError(
      `Another dataset is named "${name}".`,
      'Choose another name, or delete that dataset first.',
      { file: this.#connection.file },
    );
  }
}
