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
      const query = 'SELECT state FROM training_states WHERE recipe = ? AND part = ?';
      const text = connection.text(query, fingerprint, part);
      return text === undefined ? undefined : connection.decode(z.unknown(), text);
    },
    save: (part, state) =>
      connection.run(
        'REPLACE INTO training_states VALUES (?, ?, ?)',
        fingerprint,
        part,
        toWire(state),
      ),
    clear: () => connection.run('DELETE FROM training_states WHERE recipe = ?', fingerprint),
  };
}
