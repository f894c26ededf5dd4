import type { ImportContext } from '../context.ts';
import type { KnownIds } from '../ids.ts';
import type { Notes } from './notes.ts';

export interface Known {
  readonly known: KnownIds;
  /** Ids for columns without headings, in order. */
  readonly listedIds: readonly string[];
}

/** What is known of a table from outside its own cells. */
export interface TableContext extends ImportContext, Known {
  readonly notes: Notes;
  /** The sensor that the file's name suggests. */
  readonly named: { readonly id: string; readonly isKnown: boolean };
  /** Whether another table has the same headings for the same times. */
  readonly hasTwin: boolean;
}
