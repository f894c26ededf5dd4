import type { ReadSettings } from '../context.ts';
import type { KnownIds } from '../ids.ts';
import type { Notes } from './notes.ts';

/** What is known of a table from outside its own cells. */
export interface TableContext {
  readonly settings: ReadSettings;
  readonly known: KnownIds;
  /** Ids for columns without headings, in order. */
  readonly listedIds: readonly string[];
  readonly notes: Notes;
  /** The sensor that the file's name suggests. */
  readonly named: { readonly id: string; readonly isKnown: boolean };
  /** Whether another table has the same headings for the same times. */
  readonly hasTwin: boolean;
}
