import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import { datasetSummarySchema, type DatasetSummary } from '../../src-shared/api/project.ts';
import type { Covariate } from '../../src-shared/domain/covariates.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { importReportSchema } from '../../src-shared/domain/import-report.ts';
import { importSettingsSchema } from '../../src-shared/domain/import-settings.ts';
import { freeName, isoTime, listed } from '../../src-shared/presentation/words.ts';
import { stepCount, type Network } from '../network/network.ts';
import type { RawReadings } from '../network/raw-readings.ts';
import type { Connection } from './connection.ts';
import { bytesOf, checksumOfParts, layoutSchema, layoutText } from './dataset-encoding.ts';
import { damagedProject } from './faults.ts';
import { sensorRecords } from './learned-sensors.ts';
import { readRawReadings, writeRawReadings } from './raw-readings.ts';

/** Both are null for the simulated example. */
const originSchema = z.object({
  settings: importSettingsSchema.nullable(),
  report: importReportSchema.nullable(),
});

export interface Dataset extends Readonly<z.infer<typeof originSchema>> {
  readonly network: Network;
  readonly raw?: RawReadings;
  /** Those that it was imported with. */
  readonly covariates?: Covariate[];
}

/** A dataset as it was at one moment. `revision` counts its changes. */
export interface DatasetState {
  readonly id: number;
  readonly name: string;
  readonly checksum: string;
  readonly revision: number;
}

/** A name, or an id, which is sure to mean the dataset that was read. */
export type DatasetKey = string | number;

interface Row extends DatasetState {
  createdAt: string;
  summary: string;
}

const COLUMNS = 'id, name, checksum, revision, created_at AS createdAt, summary';
const CHUNK_BYTES = 4 * 2 ** 20;
const figuresSchema = datasetSummarySchema.omit({
  id: true,
  name: true,
  checksum: true,
  createdAt: true,
});

function figuresOf({ network, settings, covariates }: Dataset): z.infer<typeof figuresSchema> {
  const { timesMs, stepSeconds, timezone } = network.time;
  return {
    simulated: settings === null,
    covariates,
    variable: network.variable,
    unit: network.unit,
    sensors: network.sensors.length,
    steps: stepCount(network),
    start: isoTime(timesMs[0]),
    end: isoTime(timesMs[timesMs.length - 1]),
    stepSeconds,
    timezone,
    localFrame: network.localFrame,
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
    return this.#rows().map((row) => this.#summaryOf(row));
  }

  /** Throws where there is no such dataset, and says which there are. */
  state(key: DatasetKey): DatasetState {
    const { id, name, checksum, revision } = this.#row(key);
    return { id, name, checksum, revision };
  }

  /** The raw readings come only `withRaw`, since nothing but appending needs them. */
  load(key: DatasetKey, { withRaw = false } = {}): Dataset & DatasetState {
    const dataset = this.#connection.read(null, (database) => {
      const { summary, createdAt, ...state } = this.#row(key);
      const row = database
        .prepare<[number], { origin: string; layout: string; times: Uint8Array }>(
          'SELECT origin, layout, times FROM datasets WHERE id = ?',
        )
        .get(state.id);
      if (!row) return null;
      const {
        stepSeconds,
        timezone: stated,
        ...layout
      } = this.#connection.decode(layoutSchema, row.layout);
      const timesMs = new Float64Array(Uint8Array.from(row.times).buffer, 0, row.times.length >> 3);
      const values = readReadings(database, state.id, timesMs.length * layout.sensors.length);
      if (checksumOfParts(row.layout, timesMs, values) !== state.checksum) return null;
      const { timezone, covariates } = this.#connection.decode(figuresSchema, summary);
      const time = {
        timesMs,
        stepSeconds,
        timezone,
        ...(timezone !== stated && { isZoneInferred: true as const }),
      };
      return {
        ...state,
        ...this.#connection.decode(originSchema, row.origin),
        network: { ...layout, values, time },
        covariates,
        raw: withRaw ? readRawReadings(database, state.id) : undefined,
      };
    });
    if (dataset) return dataset;
    this.#row(key);
    throw damagedProject(this.#connection.file);
  }

  /**
   * Other data under a name in use are refused unless `replace` is set. Replacing keeps the
   * dataset's study and results, whose own checksums then show that they are outdated.
   */
  save(name: string, dataset: Dataset, { replace = false } = {}): DatasetSummary {
    const { network, settings, report, raw } = dataset;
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
             origin = @origin, layout = @layout, times = @times, revision = revision + 1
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
      writeRawReadings(database, Number(id), raw);
      const sensors = sensorRecords(this.#connection);
      sensors.keep(checksum, network.sensors);
      sensors.dropUnused();
      return this.#summaryOf(this.#row(name));
    });
  }

  /** Replaces a dataset only if it is still as it was read. Null where another writer came first. */
  update(read: DatasetState, dataset: Dataset): DatasetSummary | null {
    return this.#connection.write(() => {
      const { name, revision } = this.#row(read.id);
      return revision === read.revision ? this.save(name, dataset, { replace: true }) : null;
    });
  }

  /** Where another writer comes first, the change is made again to what that one left. */
  amend(key: DatasetKey, change: (stored: Dataset) => Dataset): void {
    for (;;) {
      const stored = this.load(key, { withRaw: true });
      if (this.update(stored, change(stored))) return;
    }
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
    const { id } = this.#row(name);
    this.#connection.write((database) => {
      if (this.#rows().some((other) => other.name === newName && other.id !== id)) {
        throw this.#nameTaken(newName);
      }
      database.prepare('UPDATE datasets SET name = ? WHERE id = ?').run(newName, this.#row(id).id);
    });
  }

  remove(name: string): void {
    const { id } = this.#row(name);
    this.#connection.write((database) => {
      database.prepare('DELETE FROM datasets WHERE id = ?').run(id);
      sensorRecords(this.#connection).dropUnused();
    });
  }

  #rows(): Row[] {
    return this.#connection.rows<Row>(`SELECT ${COLUMNS} FROM datasets ORDER BY id`);
  }

  #row(key: DatasetKey): Row {
    const all = this.#rows();
    const found = all.find(({ id, name }) => key === id || key === name);
    if (found) return found;
    const names = listed(all.map(({ name }) => `"${name}"`));
    throw new InputError(
      typeof key === 'string'
        ? `There is no dataset named "${key}".`
        : 'The dataset has been deleted.',
      names ? `The project holds ${names}.` : 'Check the path, or import the data first.',
      { file: this.#connection.file },
    );
  }

  #summaryOf({ revision, summary, ...row }: Row): DatasetSummary {
    return { ...row, ...this.#connection.decode(figuresSchema, summary) };
  }

  #nameTaken(name: string): InputError {
    return new InputError(
      `Another dataset is named "${name}".`,
      'Choose another name, or delete that dataset first.',
      { file: this.#connection.file },
    );
  }
}
