import type { Position } from '../../src-shared/domain/geography.ts';
import type { LocalFrame } from '../../src-shared/domain/local-frame.ts';

/** Null and NaN are empty. A `Date` is written in UTC. */
export type Cell = string | number | boolean | Date | null;

/** What a format must know to accept or refuse a table, before any row is computed. */
export interface TableShape {
  /** Columns named `lat` and `lon` place the rows in the map formats. */
  readonly columns: readonly string[];
  readonly rowCount: number;
  /** With it, `lat` and `lon` are written as `x` and `y` in metres. */
  readonly localFrame?: LocalFrame;
}

export interface OutputTable extends TableShape {
  /** Names the sheet or the layer. */
  readonly name: string;
  /** Read once, a row at a time, so a generator keeps memory bounded. */
  readonly rows: Iterable<readonly Cell[]>;
  /** With it, the map formats draw each row as lines, which it gives for the row's `id`. */
  pathsOf?(id: string): readonly (readonly Position[])[];
}

export interface TableFormat {
  /** Throws an `InputError` where the format cannot hold such a table. */
  check?(shape: TableShape, file: string): void;
  write(file: string, table: OutputTable): Promise<void>;
}

export function isEmpty(cell: Cell): boolean {
  return cell === null || (typeof cell === 'number' && !Number.isFinite(cell));
}
