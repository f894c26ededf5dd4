import type { Geometry } from 'geojson';
import type { ImportContext } from '../context.ts';
import type { OnShare, SourceFile } from '../files/source-file.ts';
import type { Archive } from '../files/zip.ts';

export type DecimalMark = '.' | ',';

/** One row of any format. A reader may reuse the object, so keep `cellsOf(row)` and not the row. */
export interface Row {
  readonly line: number;
  readonly width: number;
  /** Trimmed; empty beyond the row's end. Dates of typed formats come as ISO 8601. */
  text(column: number): string;
  /** The quick way to a plain number. NaN means only that `text` must be looked at. */
  number(column: number, decimal: DecimalMark): number;
}

/** Returns true to stop the scan. */
export type VisitRow = (row: Row) => boolean | undefined;

/** What every format is turned into, so that shapes, times and places are worked out once. */
export interface Table {
  /** As messages name it. */
  readonly file: string;
  /** The file that it shares with other tables, if it does. */
  readonly book?: string;
  /** Its name among the tables of one file: a sheet, or an array's key. */
  readonly sheet?: string;
  /** Its share of the work, for progress. */
  readonly bytes: number;
  /** Whether rows leave out their empty last cells, as a sheet's do. */
  readonly isRagged?: boolean;
  /** The line of the headings where the format itself knows; 0 for none. */
  readonly headerLine?: number;
  readonly delimiter?: string;
  /** The system that the file declares for its coordinates: a code or WKT. */
  readonly crs?: string;
  /** A map format's, in the file's own coordinates: one for each row, from line 2. */
  readonly geometries?: readonly (Geometry | null)[];
  /** Visits the rows that are not blank. */
  scan(visit: VisitRow, onShare?: OnShare): Promise<void>;
}

export interface UnreadFile {
  readonly file: SourceFile;
  readonly head: Buffer;
  /** Its entries, if it is a zip archive. */
  readonly archive: Archive | null;
  /** The file beside it with the same stem and this extension. */
  companion(extension: string): Promise<SourceFile | undefined>;
}

export type ReadFormat = (candidate: UnreadFile, context: ImportContext) => Promise<Table[]>;

/** The names of one of a file's several tables. */
export function sheetOf(book: string, sheet: string): Pick<Table, 'file' | 'book' | 'sheet'> {
  return { file: `${book} (${sheet})`, book, sheet };
}

export type InputCell = string | number;

export class CellRow implements Row {
  readonly line: number;
  readonly width: number;
  readonly #cells: ArrayLike<InputCell | undefined>;

  constructor(line: number, cells: ArrayLike<InputCell | undefined>) {
    this.line = line;
    this.width = cells.length;
    this.#cells = cells;
  }

  text(column: number): string {
    const cell = this.#cells[column] ?? '';
    return Number.isNaN(cell) ? '' : String(cell).trim();
  }

  number(column: number): number {
    const cell = this.#cells[column];
    return typeof cell === 'number' ? cell : NaN;
  }
}

/** A typed format's value as a cell. */
export function cellOf(value: unknown): InputCell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '' : value.toISOString().replace('Z', '');
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  return typeof value === 'boolean' ? String(value) : '';
}

export function cellsOf(row: Row): string[] {
  return Array.from({ length: row.width }, (_, column) => row.text(column));
}

/** The `scan` of rows that are in memory, or are made one by one from what is. */
export function scanOf(
  count: number,
  rowAt: (index: number) => ArrayLike<InputCell | undefined>,
): Table['scan'] {
  return async (visit, onShare) => {
    for (let index = 0; index < count; index++) {
      if (index % 1024 === 0) onShare?.(index / count);
      if (visit(new CellRow(index + 1, rowAt(index)))) return;
    }
  };
}

export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
}

const SAMPLE = { leastRows: 30, mostRows: 1500, cells: 40_000 };

/** The first rows, from which a table's shape is worked out. */
export async function sampleOf(
  table: Table,
  mostRows: number = SAMPLE.mostRows,
): Promise<SampleRow[]> {
  const rows: SampleRow[] = [];
  let cells = 0;
  await table.scan((row) => {
    rows.push({ line: row.line, cells: cellsOf(row) });
    cells += row.width;
    return rows.length >= (cells > SAMPLE.cells ? SAMPLE.leastRows : mostRows);
  });
  return rows;
}
