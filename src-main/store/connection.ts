import { existsSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database, type RunResult } from 'better-sqlite3';
import type { z } from 'zod';
import { InputError } from '../../src-shared/domain/errors.ts';
import { fromWire } from '../../src-shared/api/wire.ts';
import { codeOf } from '../system/file-faults.ts';
import { damagedProject, explainProjectFault } from './faults.ts';
import { isUpToDate, migrate } from './migrate.ts';

/** SQLite's name for a database that is never on disk. */
export const IN_MEMORY = ':memory:';

const LOCK_WAIT_MS = 30_000;

/** A project of an older format that must stay as it is, upgraded in memory and closed to writing. */
function upgradedCopy(database: Database): Database {
  const copy = new Sqlite(database.serialize());
  migrate(copy);
  copy.pragma('query_only = ON');
  database.close();
  return copy;
}

/**
 * One project file, created at the first write. It uses SQLite's rollback journal and not WAL, so
 * that a project is a single file that can be copied, kept on a share or read in a read-only folder.
 */
export class Connection {
  readonly file: string;
  readonly #isSource: boolean;
  #database: Database | null = null;

  /** `isSource` is for a project that is only copied from, and so is never upgraded. */
  constructor(file: string, { isSource = false } = {}) {
    this.file = file;
    this.#isSource = isSource;
  }

  /** Reads one consistent state of the project. `whenAbsent` answers for a file not yet made. */
  read<Result>(whenAbsent: Result, query: (database: Database) => Result): Result {
    if (!this.#database && !existsSync(this.file)) return whenAbsent;
    return this.#explained((database) => database.transaction(query).deferred(database));
  }

  /** Changes the project wholly or not at all. It is on disk when this returns. */
  write<Result>(change: (database: Database) => Result): Result {
    return this.#explained((database) => database.transaction(change).immediate(database));
  }

  /** The rows of one query; none in a file not yet made. */
  rows<Row>(query: string, ...values: unknown[]): Row[] {
    return this.read([], (database) => database.prepare<unknown[], Row>(query).all(...values));
  }

  /** The one cell that a query selects, if it finds a row. */
  text(query: string, ...values: unknown[]): string | undefined {
    const [row = {}] = this.rows<Record<string, string>>(query, ...values);
    return Object.values(row).at(0);
  }

  /** One statement as a `write` of its own. */
  run(statement: string, ...values: unknown[]): RunResult {
    return this.write((database) => database.prepare(statement).run(...values));
  }

  /** Stored text that does not parse is damage, and is reported as such. */
  decode<Schema extends z.ZodType>(schema: Schema, text: string): z.output<Schema> {
    try {
      return schema.parse(fromWire(text));
    } catch {
      throw damagedProject(this.file);
    }
  }

  close(): void {
    this.#database?.close();
    this.#database = null;
  }

  #explained<Result>(work: (database: Database) => Result): Result {
    try {
      return work((this.#database ??= this.#open()));
    } catch (error) {
      throw explainProjectFault(error, this.file);
    }
  }

  #open(): Database {
    const file = this.file === IN_MEMORY ? IN_MEMORY : path.resolve(this.file);
    if (!existsSync(path.dirname(file))) {
      throw new InputError('Its folder does not exist.', 'Create the folder first.', { file });
    }
    const database = new Sqlite(file, { timeout: LOCK_WAIT_MS });
    try {
      database.pragma('synchronous = EXTRA');
      database.pragma('foreign_keys = ON');
      // The file then shrinks when something is deleted. Only an empty database can be told so.
      if (database.pragma('page_count', { simple: true }) === 0)
        database.pragma('auto_vacuum = FULL');
      return this.#upgraded(database);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  #upgraded(database: Database): Database {
    if (this.#isSource) return isUpToDate(database) ? database : upgradedCopy(database);
    try {
      migrate(database);
      return database;
    } catch (error) {
      if (/^SQLITE_(READONLY|CANTOPEN)/.test(codeOf(error))) return upgradedCopy(database);
      throw error;
    }
  }
}
