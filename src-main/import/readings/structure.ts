import { usualKind, type CellKind } from '../cells/kinds.ts';
import type { SampleRow } from '../formats/table.ts';
import { firstDataRow } from './first-row.ts';
import { headerAmong, headerOfTimes, isNumberedHeader, namesTime } from './header.ts';

/** So many lines of units and the like may stand between the headings and the data. */
const MOST_LINES_UNDER_HEADER = 5;

export interface InputColumn {
  readonly index: number;
  readonly heading: string;
  readonly kind: CellKind;
  /** Its cell in each sampled row of data. */
  readonly cells: readonly string[];
}

/** Where a table's data begin, and what stands above them. */
export interface Structure {
  readonly header: SampleRow | null;
  /** Titles, units and facts about the sensors. */
  readonly notes: readonly SampleRow[];
  readonly rows: readonly SampleRow[];
  readonly columns: readonly InputColumn[];
}

export const filledCells = ({ cells }: InputColumn): string[] => cells.filter(Boolean);

/** Each sampled row's cells in these columns, as one text. */
export function rowTexts(columns: readonly InputColumn[], joint: string = ','): string[] {
  return columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]).join(joint));
}

type IsKnownId = (id: string) => boolean;

function divide(
  sample: readonly SampleRow[],
  headerLine: number | undefined,
  isKnownId: IsKnownId,
): [header: SampleRow | undefined, firstRow: number] {
  if (headerLine === 0) return [undefined, Math.max(0, firstDataRow(sample))];
  const given = headerLine ? sample.find(({ line }) => line >= headerLine) : headerOfTimes(sample);
  if (given) {
    const below = sample.indexOf(given) + 1;
    const skipped = Math.max(0, firstDataRow(sample.slice(below)));
    return [given, below + (skipped <= MOST_LINES_UNDER_HEADER ? skipped : 0)];
  }
  const first = firstDataRow(sample);
  if (first < 0) return [sample[0], 1];
  const header = headerAmong(sample.slice(0, first), sample.slice(first));
  const isNumbered = !header && isNumberedHeader(sample.slice(first), isKnownId);
  return isNumbered ? [sample[first], first + 1] : [header, first];
}

/** R writes no heading over its row names, which are times or row numbers. */
function lacksFirstHeading({ cells: headings }: SampleRow, rows: readonly SampleRow[]): boolean {
  if (rows.length === 0 || rows.some(({ cells }) => cells.length !== headings.length + 1))
    return false;
  const firsts = rows.map(({ cells }) => cells[0]);
  const areTimes = usualKind(firsts) === 'time' && !headings.some(namesTime) && headings[0] !== '';
  const isLastFilled = rows.some(({ cells }) => cells.at(-1) !== '');
  return isLastFilled && (areTimes || firsts.every((cell, row) => cell === String(row + 1)));
}

export function columnsOf(header: SampleRow | null, rows: readonly SampleRow[]): InputColumn[] {
  const headings = header?.cells.map((cell, at) =>
    at === 0 ? cell.replace(/^#\s*(?=\S)/, '') : cell,
  );
  if (header && lacksFirstHeading(header, rows)) headings?.unshift('');
  const width =
    headings?.length ?? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, index) => {
    const cells = rows.map((row) => row.cells[index] ?? '');
    return { index, heading: headings?.[index] ?? '', kind: usualKind(cells), cells };
  });
}

export function structureOf(
  sample: readonly SampleRow[],
  headerLine: number | undefined,
  isKnownId: IsKnownId,
): Structure {
  const [header = null, first] = divide(sample, headerLine, isKnownId);
  const rows = sample.slice(first);
  const notes = sample.slice(0, first).filter((row) => row !== header);
  return { header, notes, rows, columns: columnsOf(header, rows) };
}
