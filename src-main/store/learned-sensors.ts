import { learnedSensorsSchema, type LearnedSensors } from '../../src-shared/domain/provenance.ts';
import type { Connection } from './connection.ts';

/** The sensors of each state of the data, kept for as long as a dataset or a result has its checksum. */
export interface SensorRecords {
  /** Undefined for a result of format 1 whose data have gone. */
  of(dataChecksum: string): LearnedSensors | undefined;
  keep(dataChecksum: string, sensors: LearnedSensors | undefined): void;
  dropUnused(): void;
}

export function sensorRecords(connection: Connection): SensorRecords {
  return {
    of(dataChecksum) {
      const query = 'SELECT sensors FROM learned_sensors WHERE data_checksum = ?';
      const text = connection.text(query, dataChecksum);
      return text === undefined ? undefined : connection.decode(learnedSensorsSchema, text);
    },
    keep(dataChecksum, sensors) {
      if (!sensors) return;
      const text = JSON.stringify(sensors.map(({ id, position }) => ({ id, position })));
      connection.run('INSERT OR IGNORE INTO learned_sensors VALUES (?, ?)', dataChecksum, text);
    },
    dropUnused: () =>
      connection.run(
        `DELETE FROM learned_sensors WHERE data_checksum NOT IN (
           SELECT checksum FROM datasets UNION SELECT data_checksum FROM runs
           UNION SELECT data_checksum FROM checkpoints UNION SELECT data_checksum FROM plans)`,
      ),
  };
}
