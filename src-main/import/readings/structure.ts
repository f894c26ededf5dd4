import { isUnit } from '../cells/headings.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumeral, parseDecimal } from '../cells/numbers.ts';
import { idRank, isLatitude, isLongitude, isTime, TIME_PARTS } from '../cells/vocabulary.ts';
import type { SampleRow } from '../formats/table.ts';
import { bestOf, mostCommon, shareOf } from '../tally.ts';
import { parseClock, parseStamp, withoutIntervalEnd } from '../times/stamp.ts';

export type CellKind = 'empty' | 'number' | 'time' | 'clock' | 'text';

export interface Column {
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
  readonly columns: readonly Column[];
}

export function kindOf(cell: string): CellKind {
  if (cell === '') return 'empty';
  if (isNumeral(cell.replace(/^[<>] ?/, ''))) return 'number';
  if (isMissingMark(cell)) return 'empty';
  const start = withoutIntervalEnd(cell);
  if (parseStamp(start)) return 'time';
  return /^\d\d?[:h]\d\d|^\d\d? ?[ap]m$/i.test(cell) && parseClock(start) ? 'clock' : 'text';
}

const filledIn = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length;
const widthOf = (rows: readonly { length: number }[]): number =>
  Math.max(0, ...rows.map((row) => row.length));

/** The usual kind of each column. Times outvote the titles that share their column in a short table. */
function profileOf(rows: readonly (readonly CellKind[])[]): CellKind[] {
  return Array.from({ length: widthOf(rows) }, (_, column) => {
    const kinds = rows.map((row) => row[column] ?? 'empty').filter((kind) => kind !== 'empty');
    if (shareOf(kinds, (kind) => kind === 'time') > 0.2) return 'time';
    return shareOf(kinds, (kind) => kind === 'number') >= 0.5
      ? 'number'
      : (mostCommon(kinds) ?? 'empty');
  });
}

/** The index of the first row that looks like the body of the table; −1 for none. */
function firstDataRow(sample: readonly SampleRow[]): number {
  const kinds = sample.map(({ cells }) =>
    /^#(\s|$)/.test(cells[0] ?? '') ? [] : cells.map(kindOf),
  );
  const body = kinds.filter((row) => row.includes('number') || row.includes('time'));
  const profile = profileOf(body);
  const time = profile.indexOf('time');
  const key = time >= 0 ? time : profile.indexOf('number');
  const usualWidth = mostCommon(body.map((row) => row.length)) ?? 0;
  const filled = (row: readonly CellKind[]): number =>
    row.filter((kind) => kind !== 'empty').length;
  const usualFill = mostCommon(body.map(filled)) ?? 0;
  const hasKey = (row: readonly CellKind[]): boolean => row[key] === profile[key];
  const fits = (row: readonly CellKind[]): boolean => {
    const numbers = row.filter((_, column) => profile[column] === 'number');
    if (time >= 0) return hasKey(row) && numbers.some((kind) => kind === 'number');
    const isFull = row.length > usualWidth / 2 && filled(row) > usualFill / 2;
    return (
      isFull &&
      row[key] !== 'text' &&
      numbers.includes('number') &&
      shareOf(numbers, (kind) => kind === 'text') < 0.5
    );
  };
  let first = kinds.findIndex(fits);
  if (first < 0 && time >= 0) first = kinds.findIndex(hasKey);
  const isMistyped = (at: number): boolean =>
    /^\d.*\d\W\d/.test(sample[at].cells[key] ?? '') && kinds[at].includes('number');
  while (time >= 0 && first > 0 && (hasKey(kinds[first - 1]) || isMistyped(first - 1))) first--;
  return first;
}

const namesTime = (cell: string): boolean =>
  cell.length < 40 && (isTime(cell) || TIME_PARTS.year(cell));

/** The row that names most columns: by choice one that names the time, and not one of units. */
function headerAmong(
  above: readonly SampleRow[],
  rows: readonly SampleRow[],
): SampleRow | undefined {
  const width =
    mostCommon(rows.map(({ cells }) => cells.findLastIndex((cell) => cell !== '') + 1)) ?? 0;
  return bestOf(above.toReversed(), ({ cells }) => {
    const named = cells.filter((cell) => cell !== '' && !/^[-=_+ ]+$/.test(cell));
    const isTitle = named.length === 1 && cells[0] !== '' && width > 1;
    if (isTitle || named.length < (width - 1) / 2 || named.length === 0) return 0;
    const isUnits =
      shareOf(named.slice(1), (cell) => isUnit(cell) || /^[([]|^\d+[sdn]$/.test(cell)) > 0.5;
    const isWhole = filledIn(cells) >= width - 1;
    const isFact =
      (isLatitude(named[0]) || isLongitude(named[0])) && named.slice(1).every(isNumeral);
    const merits = [
      !isUnits && !isFact,
      cells.slice(0, 12).some(namesTime),
      isWhole,
      idRank(named[0]) > 1,
      !named.some(isUnit),
    ];
    return merits.reduce((score, merit) => 2 * score + Number(merit), 1);
  });
}

/** A first row of numbers that are sensors' ids and not readings. */
function isNumberedHeader(
  [first, ...rest]: readonly SampleRow[],
  isKnownId: (id: string) => boolean,
): boolean {
  const ids = first.cells.filter((cell) => cell !== '');
  if (rest.length === 0 || ids.length < 2 || new Set(ids).size < ids.length) return false;
  if (!ids.every((id) => /^\d+$/.test(id))) return false;
  const counts =
    ids.length > 2 &&
    Number(ids[0]) <= 1 &&
    ids.every((id, at) => Number(id) === Number(ids[0]) + at);
  const largest = Math.max(
    ...rest
      .slice(0, 30)
      .map(({ cells }) => Math.max(...cells.map((cell) => parseDecimal(cell) || 0))),
  );
  const areApart = ids.every((id) => /^0\d/.test(id) || Number(id) > Math.max(999, 3 * largest));
  return counts || areApart || ids.every(isKnownId);
}

/** A row of times above rows of numbers: each sensor is a row. */
function timesAcross(sample: readonly SampleRow[]): SampleRow | undefined {
  const isAcross = ({ cells }: SampleRow): boolean =>
    cells.length > 2 && shareOf(cells.slice(-20), (cell) => kindOf(cell) === 'time') > 0.3;
  const at = sample.slice(0, 30).findIndex(isAcross);
  return at >= 0 &&
    sample[at + 1] &&
    !isAcross(sample[at + 1]) &&
    sample[at + 1].cells.some(isNumeral)
    ? sample[at]
    : undefined;
}

function divide(
  sample: readonly SampleRow[],
  headerLine: number | undefined,
  isKnownId: (id: string) => boolean,
): [header: SampleRow | undefined, firstRow: number] {
  const given = headerLine ? sample.find(({ line }) => line >= headerLine) : timesAcross(sample);
  if (given) {
    const below = sample.indexOf(given) + 1;
    const units = firstDataRow(sample.slice(below));
    return [given, below + (units > 0 && units <= 5 ? units : 0)];
  }
  const first = firstDataRow(sample);
  if (first < 0) return [headerLine === 0 ? undefined : sample[0], headerLine === 0 ? 0 : 1];
  if (headerLine === 0) return [undefined, first];
  const header = headerAmong(sample.slice(0, first), sample.slice(first));
  const isNumbered = !header && isNumberedHeader(sample.slice(first), isKnownId);
  return isNumbered ? [sample[first], first + 1] : [header, first];
}

export function columnsOf(header: SampleRow | null, rows: readonly SampleRow[]): Column[] {
  const profile = profileOf(rows.map(({ cells }) => cells.map(kindOf)));
  const usualWidth = mostCommon(rows.map(({ cells }) => cells.length)) ?? 0;
  const headings = (header?.cells ?? []).map((cell, at) =>
    at === 0 ? cell.replace(/^#\s*/, '') : cell,
  );
  // R writes no heading over its row names.
  const isShifted =
    header &&
    usualWidth === headings.length + 1 &&
    rows.every(({ cells }) => cells.length === usualWidth && cells.at(-1) !== '') &&
    !headings.some(namesTime) &&
    profile[0] !== 'text';
  if (
    isShifted ||
    (header &&
      usualWidth === headings.length + 1 &&
      rows.every(({ cells }, at) => cells[0] === String(at + 1)))
  )
    headings.unshift('');
  return Array.from({ length: header ? headings.length : profile.length }, (_, index) => ({
    index,
    heading: headings[index] ?? '',
    kind: profile[index] ?? 'empty',
    cells: rows.map(({ cells }) => cells[index] ?? ''),
  }));
}

export function structureOf(
  sample: readonly SampleRow[],
  headerLine: number | undefined,
  isKnownId: (id: string) => boolean,
): Structure {
  const [header = null, first] = divide(sample, headerLine, isKnownId);
  const rows = sample.slice(first);
  const notes = sample.slice(0, first).filter((row) => row !== header);
  return { header, notes, rows, columns: columnsOf(header, rows) };
}

export const filledCells = ({ cells }: Column): string[] => cells.filter((cell) => cell !== '');
