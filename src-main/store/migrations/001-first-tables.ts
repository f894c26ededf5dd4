/** Runs, checkpoints and plans have the same columns, so that `result-table.ts` serves all three. */
const resultTable = (table: string, onDatasetDeleted: string): string => `
  CREATE TABLE ${table} (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    dataset_id INTEGER REFERENCES datasets ON DELETE ${onDatasetDeleted},
    name TEXT NOT NULL,
    data_checksum TEXT NOT NULL,
    recipe TEXT NOT NULL,
    created_at TEXT NOT NULL,
    version TEXT NOT NULL,
    summary TEXT NOT NULL,
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX ${table}_by_recipe ON ${table} (recipe);`;

export const firstTables = `
  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL UNIQUE,
    checksum TEXT NOT NULL,
    created_at TEXT NOT NULL,
    summary TEXT NOT NULL,
    origin TEXT NOT NULL,
    layout TEXT NOT NULL,
    times BLOB NOT NULL
  ) STRICT;

  CREATE TABLE readings (
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    first_byte INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (dataset_id, first_byte)
  ) STRICT;

  ${resultTable('runs', 'CASCADE')}
  ${resultTable('plans', 'CASCADE')}
  ${resultTable('checkpoints', 'SET NULL')}
  CREATE UNIQUE INDEX checkpoints_by_name ON checkpoints (name);

  CREATE TABLE training_states (
    recipe TEXT NOT NULL,
    part TEXT NOT NULL,
    state TEXT NOT NULL,
    PRIMARY KEY (recipe, part)
  ) STRICT;

  CREATE TABLE preferences (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
`;
