import { csvField } from '../../../src-shared/presentation/csv.ts';
import { figure } from '../../../src-shared/presentation/words.ts';

type Cell = string | number | null;

export interface Column<Row> {
  /** With the unit. A slot of this name, given `{ row }`, replaces the cell's text. */
  readonly title: string;
  readonly help?: string;
  /** What is sorted and saved. */
  value(row: Row): Cell;
  /** What is shown. Unless told, a fraction gets three significant digits. */
  text?(row: Row): string;
}

export function textOf<Row>(column: Column<Row>, row: Row): string {
  if (column.text) return column.text(row);
  const value = column.value(row);
  if (typeof value === 'string') return value;
  return value !== null && Number.isInteger(value) ? value.toLocaleString('en-US') : figure(value);
}

const isEmpty = (cell: Cell): boolean => cell === null || Number.isNaN(cell);

/** Empty cells come last in either direction. */
export function sortedBy<Row>(rows: readonly Row[], column: Column<Row>, sign: 1 | -1): Row[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return rows.toSorted((first, second) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (isEmpty(a) || isEmpty(b)) return Number(isEmpty(a)) - Number(isEmpty(b));
    const areNumbers = typeof a === 'number' && typeof b === 'number';
    return sign * (areNumbers ? a - b : compare(String(a), String(b)));
  });
}

/** With a byte order mark, without which Excel misreads UTF-8. */
export function toCsv<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const field = (cell: Cell): string =>
    typeof cell === 'string' ? csvField(cell) : isEmpty(cell) ? '' : String(cell);
  const lines = [
    columns.map((column) => column.title),
    ...rows.map((row) => columns.map((column) => column.value(row))),
  ];
  return `\uFEFF${lines.map((cells) => `${cells.map(field).join(',')}\r\n`).join('')}`;
}
