export const studies = `
  ALTER TABLE datasets ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;

  CREATE TABLE raw_readings (
    dataset_id INTEGER PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    checksum TEXT NOT NULL,
    bytes BLOB NOT NULL
  ) STRICT;

  CREATE TABLE studies (
    dataset_id INTEGER PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    checkpoint_id INTEGER REFERENCES checkpoints ON DELETE SET NULL,
    plan_id INTEGER REFERENCES plans ON DELETE SET NULL,
    choices TEXT NOT NULL
  ) STRICT;

  CREATE TABLE learned_sensors (data_checksum TEXT PRIMARY KEY, sensors TEXT NOT NULL) STRICT;
  INSERT OR IGNORE INTO learned_sensors
    SELECT checksum, layout -> '$.sensors' FROM datasets WHERE json_valid(layout);
`;
