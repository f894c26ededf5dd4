import type { Database } from 'better-sqlite3';
import { InputError } from '../../src-shared/domain/errors.ts';
import { firstTables } from './migrations/001-first-tables.ts';
import { studies } from './migrations/002-studies.ts';
import { covariates } from './migrations/003-covariates.ts';
import { roadLines } from './migrations/004-road-lines.ts';
import { screening } from './migrations/005-screening.ts';

/** The nth takes a project to format n. Once released, a migration never changes. */
export const MIGRATIONS: readonly string[] = [
  firstTables,
  studies,
  covariates,
  roadLines,
  screening,
];

/** "KITS" in ASCII, in SQLite's header. */
const APPLICATION_ID = 0x4b495453;

function formatOf(database: Database, newest: number): number {
  const at = { file: database.name };
  const isOurs = database.pragma('application_id', { simple: true }) === APPLICATION_ID;
  if (!isOurs && database.prepare('SELECT 1 FROM sqlite_schema').get()) {
    throw new InputError('This database is not a KITS Planner project.', 'Name another file.', at);
  }
  const format = Number(database.pragma('user_version', { simple: true }));
  if (format > newest) {
    throw new InputError(
      `This project has format ${format}, from a newer version of KITS Planner; this one reads up to ${newest}.`,
      'Update KITS Planner. The file was not changed.',
      at,
    );
  }
  return format;
}

export function isUpToDate(database: Database): boolean {
  return database.transaction(formatOf)(database, MIGRATIONS.length) === MIGRATIONS.length;
}

/** Brings a project up to date in one transaction, so an interrupted upgrade changes nothing. */
export function migrate(database: Database, migrations: readonly string[] = MIGRATIONS): void {
  const pending = database.transaction(() =>
    migrations.slice(formatOf(database, migrations.length)),
  );
  if (pending().length === 0) return;
  database
    .transaction(() => {
      // Asked again under the write lock, since another process may have got here first.
      for (const migration of pending()) database.exec(migration);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}
