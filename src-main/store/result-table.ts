import type { z } from 'zod';
import type { Entry } from '../../src-shared/domain/entries.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { toWire } from '../../src-shared/api/wire.ts';
import type { DataOrigin, LearnedSensors } from '../../src-shared/domain/provenance.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import { VERSION } from '../system/installation.ts';
import type { Connection } from './connection.ts';
import { sensorRecords } from './learned-sensors.ts';

/** Lists show the summary; the body may be large, and is read only when asked for. */
export interface StoredResult<Summary, Body> extends Readonly<DataOrigin> {
  readonly name: string;
  /** Those of the data that it was made from. */
  readonly sensors: LearnedSensors | undefined;
  /** Equal for items made from the same data in the same way, so that work can be reused. Its column is `recipe`. */
  readonly fingerprint: string;
  readonly summary: Summary;
  readonly body: Body;
  /** Given only for an item that was made elsewhere. */
  readonly createdAt?: string;
  readonly version?: string;
}

type Filter = Partial<Pick<Entry, 'id' | 'name' | 'dataChecksum'>> & {
  readonly dataset?: string;
  readonly datasetId?: number;
  readonly fingerprint?: string;
};

const FILTER_COLUMNS = {
  id: 'item.id',
  name: 'item.name',
  dataChecksum: 'item.data_checksum',
  dataset: 'datasets.name',
  datasetId: 'item.dataset_id',
  fingerprint: 'item.recipe',
} satisfies Record<keyof Filter, string>;

/** Where a study keeps the one that it has chosen. */
const STUDY_COLUMNS = { runs: null, checkpoints: 'checkpoint_id', plans: 'plan_id' };

/** The runs, the checkpoints or the plans of a project. */
export class ResultTable<Summary extends object, Body> {
  readonly #connection: Connection;
  readonly #table: keyof typeof STUDY_COLUMNS;
  readonly #schemas: { summary: z.ZodType<Summary>; body: z.ZodType<Body> };

  constructor(
    connection: Connection,
    table: keyof typeof STUDY_COLUMNS,
    schemas: { summary: z.ZodType<Summary>; body: z.ZodType<Body> },
  ) {
    this.#connection = connection;
    this.#table = table;
    this.#schemas = schemas;
  }

  /** Oldest first. */
  list(filter: Filter = {}): (Entry & Summary)[] {
    const conditions = Object.entries(FILTER_COLUMNS)
      .filter(([field]) => Reflect.get(filter, field) !== undefined)
      .map(([field, column]) => `${column} = @${field}`);
    const rows = this.#connection.rows<Entry & { summary: string }>(
      `SELECT item.id, item.name, datasets.name AS dataset, dataset_id AS datasetId,
           data_checksum AS dataChecksum, item.created_at AS createdAt, version, item.summary
         FROM ${this.#table} AS item LEFT JOIN datasets ON datasets.id = dataset_id
         WHERE ${conditions.join(' AND ') || 'true'} ORDER BY item.id`,
      filter,
    );
    return rows.map(({ summary, ...entry }) => ({
      ...this.#connection.decode(this.#schemas.summary, summary),
      ...entry,
    }));
  }

  /** Throws where it has been deleted. */
  entry(id: number): Entry & Summary {
    const found = this.list({ id }).at(0);
    if (found) return found;
    throw this.#absent(id);
  }

  body(id: number): Body {
    return this.#connection.decode(this.#schemas.body, this.#column(id, 'body'));
  }

  fingerprint(id: number): string {
    return this.#column(id, 'recipe');
  }

  /**
   * Returns the new id. Ids are never used again, so they can key a cache. A study that had chosen
   * one of the `replaced` has this one in its place.
   */
  add(item: StoredResult<Summary, Body>, replaced: readonly number[] = []): number {
    const row = {
      ...item,
      createdAt: item.createdAt ?? isoTime(Date.now()),
      version: item.version ?? VERSION,
      summary: toWire(this.#schemas.summary.parse(item.summary)),
      body: toWire(item.body),
    };
    const column = STUDY_COLUMNS[this.#table];
    return this.#connection.write((database) => {
      const studies = replaced.flatMap((id) =>
        column
          ? database.prepare(`SELECT dataset_id FROM studies WHERE ${column} = ?`).pluck().all(id)
          : [],
      );
      for (const id of replaced) this.remove(id);
      const { lastInsertRowid } = this.#connection.run(
        `INSERT INTO ${this.#table}
           (dataset_id, name, data_checksum, recipe, created_at, version, summary, body)
         VALUES (@datasetId, @name, @dataChecksum, @fingerprint, @createdAt, @version, @summary, @body)`,
        row,
      );
      for (const study of studies)
        this.#connection.run(
          `UPDATE studies SET ${column} = ? WHERE dataset_id = ?`,
          lastInsertRowid,
          study,
        );
      sensorRecords(this.#connection).keep(item.dataChecksum, item.sensors);
      return Number(lastInsertRowid);
    });
  }

  /** For an addition that leaves what was there as it is. */
  amend(id: number, body: Body): void {
    this.#connection.run(`UPDATE ${this.#table} SET body = ? WHERE id = ?`, toWire(body), id);
  }

  rename(id: number, name: string): void {
    this.fingerprint(id);
    this.#connection.run(`UPDATE ${this.#table} SET name = ? WHERE id = ?`, name, id);
  }

  remove(id: number): void {
    this.fingerprint(id);
    this.#connection.run(`DELETE FROM ${this.#table} WHERE id = ?`, id);
  }

  #column(id: number, column: 'body' | 'recipe'): string {
    const text = this.#connection.text(`SELECT ${column} FROM ${this.#table} WHERE id = ?`, id);
    if (text !== undefined) return text;
    throw this.#absent(id);
  }

  #absent(id: number): InputError {
    return new InputError(
      `None of the project's ${this.#table} has the number ${id}.`,
      'It may have been deleted: list them again.',
      { file: this.#connection.file },
    );
  }
}
