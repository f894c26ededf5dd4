import type { z } from 'zod';
import { toWire } from '../../src-shared/api/wire.ts';
import type { Connection } from './connection.ts';

/** Small settings that belong to a project, such as its basemap. */
export interface Preferences {
  get<Schema extends z.ZodType>(name: string, schema: Schema): z.output<Schema> | undefined;
  set(name: string, value: unknown): void;
  names(): string[];
}

export function preferences(connection: Connection): Preferences {
  return {
    get(name, schema) {
      const text = connection.text('SELECT value FROM preferences WHERE name = ?', name);
      return text === undefined ? undefined : connection.decode(schema, text);
    },
    names: () =>
      connection.rows<{ name: string }>('SELECT name FROM preferences').map(({ name }) => name),
    set: (name, value) =>
      connection.run('REPLACE INTO preferences VALUES (?, ?)', name, toWire(value)),
  };
}
