import type { z } from 'zod';
import type { Entry } from '../../src-shared/domain/entries.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { toWire } from '../../src-shared/api/wire.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import { VERSION } from '../system/installation.ts';
import type { Connection } from './connection.ts';

/** Lists show the summary; the body may be large, and is read only when asked for. */
export interface StoredResult<Summary, Body> {
  readonly name: string;
  readonly dataset: string | null;
  readonly dataChecksum: string;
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
  readonly fingerprint?: string;
};

const FILTER_COLUMNS = {
  id: 'item.id',
  name: 'item.name',
  dataChecksum: 'item.data_checksum',
  dataset: 'datasets.name',
  fingerprint: 'item.recipe',
} satisfies Record<keyof Filter, string>;

/** The runs, the checkpoints or the plans of a project. */
export class ResultTable<Summary extends object, Body> {
  readonly #connection: Connection;
  readonly #table: string;
  readonly #schemas: { summary: z.ZodType<Summary>; body: z.ZodType<Body> };

  constructor(
    connection: Connection,
    table: 'runs' | 'checkpoints' | 'plans',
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
      `SELECT item.id, item.name, datasets.name AS dataset, data_checksum AS dataChecksum,
           item.created_at AS createdAt, version, item.summary
         FROM ${this.#table} AS item LEFT JOIN datasets ON datasets.id = dataset_id
         WHERE ${conditions.join(' AND ') || 'true'} ORDER BY item.id`,
      filter,
    );
    return rows.map(({ summary, ...entry }) => ({
      ...this.#connection.decode(this.#schemas.summary, summary),
      ...entry,
    }));
  }

  body(id: number): Body {
    return this.#connection.decode(this.#schemas.body, this.#column(id, 'body'));
  }

  fingerprint(id: number): string {
    return this.#column(id, 'recipe');
  }

  /** Returns the new id. Ids are never used again, so they can key a cache. */
  add(item: StoredResult<Summary, Body>): number {
    const row = {
      ...item,
      createdAt: item.createdAt ?? isoTime(Date.now()),
      version: item.version ?? VERSION,
      summary: toWire(this.#schemas.summary.parse(item.summary)),
      body: toWire(item.body),
    };
    const { lastInsertRowid } = this.#connection.run(
      `INSERT INTO ${this.#table}
           (dataset_id, name, data_checksum, recipe, created_at, version, summary, body)
         VALUES ((SELECT id FROM datasets WHERE name = @dataset), @name, @dataChecksum, @fingerprint,
           @createdAt, @version, @summary, @body)`,
      row,
    );
    return Number(lastInsertRowid);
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
    throw new InputError(
      `None of the project's ${this.#table} has the number ${id}.`,
      'It may have been deleted: list them again.',
      { file: this.#connection.file },
    );
  }
}
