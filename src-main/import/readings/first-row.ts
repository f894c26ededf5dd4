import { kindOf, usualKind, type CellKind } from '../cells/kinds.ts';
import type { SampleRow } from '../formats/table.ts';
import { mostCommon, shareOf } from '../tally.ts';
import { namesTime } from './header.ts';

/** So many columns are enough to tell a row of data from a title. */
const TELLING_COLUMNS = 200;

const MOST_ROWS_OF_FACTS = 8;

type Kinds = readonly CellKind[];

const holdsData = (cell: string): boolean => ['number', 'time'].includes(kindOf(cell));
const countFilled = (cells: readonly string[]): number =>
  cells.filter((cell) => kindOf(cell) !== 'empty').length;

/** With a column of times: the first row with a time and a number, or the rows of gaps just above it. */
function firstTimedRow(rows: readonly (readonly string[])[], profile: Kinds): number {
  const column = profile.indexOf('time');
  const hasTime = (cells: readonly string[]): boolean => kindOf(cells[column] ?? '') === 'time';
  const hasNumber = (cells: readonly string[]): boolean =>
    cells.some((cell, at) => profile[at] === 'number' && kindOf(cell) === 'number');
  // It must be reported as a faulty row, and not be taken for the headings.
  const isMistyped = (cells: readonly string[]): boolean =>
    /^\d.*\d\W\d/.test(cells[column] ?? '') && hasNumber(cells);
  let first = rows.findIndex((cells) => hasTime(cells) && hasNumber(cells));
  if (first < 0) first = rows.findIndex(hasTime);
  while (first > 0 && (hasTime(rows[first - 1]) || isMistyped(rows[first - 1]))) first--;
  return first;
}

/** Without one: the first row that is about as full as the others, with numbers where they have them. */
function firstNumericRow(
  rows: readonly (readonly string[])[],
  body: typeof rows,
  profile: Kinds,
): number {
  const usualWidth = mostCommon(body.map((cells) => cells.length)) ?? 0;
  const usualFill = mostCommon(body.slice(-50).map(countFilled)) ?? 0;
  const numbersIn = (cells: readonly string[]): Kinds =>
    cells.filter((_, at) => profile[at] === 'number').map(kindOf);
  let first = rows.findIndex((cells) => {
    const kinds = numbersIn(cells);
    const isFull = cells.length > usualWidth / 2 && countFilled(cells) > usualFill / 2;
    return (
      isFull &&
      kinds[0] !== 'text' &&
      kinds.includes('number') &&
      shareOf(kinds, (kind) => kind === 'text') < 0.5
    );
  });
  // Rows that are mostly gaps are data too.
  const isSparse = (cells: readonly string[]): boolean =>
    cells.length === usualWidth && profile[0] === 'number' && !numbersIn(cells).includes('text');
  while (first > 0 && isSparse(rows[first - 1])) first--;
  return first;
}

/** Small tables about the station may come first. The headings of the large one follow them. */
function lastHeadings(rows: readonly (readonly string[])[]): number {
  const isData = rows.map((cells) => cells.some(holdsData));
  const countIn = (from: number, to?: number): number =>
    isData.slice(from, to).filter(Boolean).length;
  const isNew = (at: number): boolean =>
    rows.findIndex((cells) => cells.join() === rows[at].join()) === at;
  const isHeadings = (cells: readonly string[], at: number): boolean =>
    !isData[at] &&
    cells.filter(Boolean).length > 1 &&
    cells.some(namesTime) &&
    isNew(at) &&
    countIn(0, at) <= Math.min(MOST_ROWS_OF_FACTS, countIn(at) / 3);
  return Math.max(0, rows.slice(0, 50).findLastIndex(isHeadings));
}

/** The index of the first row that looks like the body of the table; −1 for none. */
export function firstDataRow(sample: readonly SampleRow[]): number {
  const all = sample.map(({ cells }) =>
    /^#(\s|$)/.test(cells[0] ?? '') ? [] : cells.slice(0, TELLING_COLUMNS),
  );
  const start = lastHeadings(all);
  const rows = all.map((cells, at) => (at < start ? [] : cells));
  const body = rows.filter((cells) => cells.some(holdsData));
  const width = Math.max(0, ...body.map((cells) => cells.length));
  const profile = Array.from({ length: width }, (_, column) =>
    usualKind(body.map((cells) => cells[column] ?? '')),
  );
  return profile.includes('time')
    ? firstTimedRow(rows, profile)
    : firstNumericRow(rows, body, profile);
}
