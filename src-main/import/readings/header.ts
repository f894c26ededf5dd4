import { isUnit } from '../cells/headings.ts';
import { kindOf } from '../cells/kinds.ts';
import { isNumeral, parseDecimal } from '../cells/numbers.ts';
import { idRank, isLatitude, isLongitude, isTime, TIME_PARTS } from '../cells/vocabulary.ts';
import type { SampleRow } from '../formats/table.ts';
import { bestOf, mostCommon, shareOf } from '../tally.ts';

const RULE = /^[-=_+ ]+$/;
/** A unit in brackets, or a column's width and type such as "14n". */
const UNIT_LIKE = /^[([]|^\d+[sdn]$/;

export const namesTime = (cell: string): boolean =>
  cell.length < 40 && (isTime(cell) || TIME_PARTS.year(cell));

/** What speaks for a row being the headings, the weightiest first; nothing for a title. */
function meritsOf({ cells }: SampleRow, width: number): number[] {
  const named = cells.filter((cell) => cell !== '' && !RULE.test(cell));
  const isTitle = named.length === 1 && cells[0] !== '' && width > 1;
  if (isTitle || named.length === 0 || named.length < (width - 1) / 2) return [];
  const [label, ...rest] = named.slice(0, 50);
  const unitShare = shareOf(
    rest,
    (cell) => (isUnit(cell) && !TIME_PARTS.month(cell)) || UNIT_LIKE.test(cell),
  );
  const isPosition = (isLatitude(label) || isLongitude(label)) && rest.every(isNumeral);
  const isHeadings = unitShare <= 0.5 && !isPosition;
  return [
    true,
    isHeadings,
    cells.slice(0, 12).some(namesTime),
    named.length >= width - 1,
    idRank(label) > 1,
    1 - unitShare,
  ].map(Number);
}

/** Of the rows above the data, the one that names its columns. Among equals it is the lowest. */
export function headerAmong(
  above: readonly SampleRow[],
  rows: readonly SampleRow[],
): SampleRow | undefined {
  const width = mostCommon(rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1)) ?? 0;
  return bestOf(above.toReversed(), (row) =>
    meritsOf(row, width).reduce((score, merit) => 2 * score + merit, 0),
  );
}

/** Whether a first row of numbers holds sensors' ids, and not readings. */
export function isNumberedHeader(
  [first, ...rest]: readonly SampleRow[],
  isKnownId: (id: string) => boolean,
): boolean {
  const ids = first.cells.filter(Boolean);
  const areDistinct = ids.length > 1 && new Set(ids).size === ids.length;
  if (rest.length === 0 || !areDistinct || !ids.every((id) => /^\d+$/.test(id))) return false;
  const start = Number(ids[0]);
  const areCounted =
    ids.length > 2 && start <= 1 && ids.every((id, at) => Number(id) === start + at);
  const readings = rest.slice(0, 30).flatMap(({ cells }) => cells.slice(0, 100));
  const largest = Math.max(...readings.map((cell) => parseDecimal(cell) || 0));
  const areUnlikeReadings = ids.every(
    (id) => /^0\d/.test(id) || Number(id) > Math.max(999, 3 * largest),
  );
  return areCounted || areUnlikeReadings || ids.every(isKnownId);
}

/** A row of times above rows of numbers, as where each sensor is a row. */
export function headerOfTimes(sample: readonly SampleRow[]): SampleRow | undefined {
  const isTimes = ({ cells }: SampleRow): boolean =>
    cells.length > 2 && shareOf(cells.slice(-20), (cell) => kindOf(cell) === 'time') > 0.3;
  const at = sample.slice(0, 30).findIndex(isTimes);
  const next = at < 0 ? undefined : sample.at(at + 1);
  const isSameKind = next?.cells.some((cell) => kindOf(cell) === 'time');
  return next && !isSameKind && next.cells.some(isNumeral) ? sample[at] : undefined;
}
