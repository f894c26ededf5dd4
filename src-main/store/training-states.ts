import { z } from 'zod';
import { toWire } from '../../src-shared/api/wire.ts';
import type { Connection } from './connection.ts';

/** Where training under way has got to, for the fit with one fingerprint. */
export interface TrainingStates {
  load(part: string): unknown;
  save(part: string, state: unknown): void;
  clear(): void;
}

export function trainingStates(connection: Connection, fingerprint: string): TrainingStates {
  return {
    load(part) {
      const text = connection.read(undefined, (database) =>
        database
          .prepare<[string, string], string>(
            'SELECT state FROM training_states WHERE recipe = ? AND part = ?',
          )
          .pluck()
          .get(fingerprint, part),
      );
      return text === undefined ? undefined : connection.decode(z.unknown(), text);
    },
    save(part, state) {
      const text = toWire(state);
      connection.write((database) =>
        database
          .prepare('REPLACE INTO training_states VALUES (?, ?, ?)')
          .run(fingerprint, part, text),
      );
    },
    clear() {
      connection.write((database) =>
        database.prepare('DELETE FROM training_states WHERE recipe = ?').run(fingerprint),
      );
    },
  };
}
