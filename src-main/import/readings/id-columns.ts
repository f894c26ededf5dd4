import { isNumeral } from '../cells/numbers.ts';
import {
  idRank,
  isFlag,
  isRegion,
  isUnitName,
  isValue,
  isVariableName,
  quantitiesIn,
} from '../cells/vocabulary.ts';
import { tokensOf, type KnownIds } from '../ids.ts';
import { bestOf, shareOf } from '../tally.ts';
import { filledCells, type InputColumn } from './structure.ts';

/** What a column is judged against. */
interface Evidence {
  readonly free: readonly InputColumn[];
  /** Each sampled row's time and variable; null where rows have none. */
  readonly times: readonly string[] | null;
  /** The share of rows whose time an earlier row has too. */
  readonly repeats: number;
  readonly numberColumns: number;
  readonly known: KnownIds;
}

/** A site's number with the region codes before it, where it counts only within those. */
export function withRegions(id: InputColumn, columns: readonly InputColumn[]): InputColumn[] {
  const before = columns.find(({ index }) => index === id.index - 1);
  const isLocal = id.kind === 'number' && id.cells.every((cell) => cell.length <= 4);
  return isLocal && before?.kind === 'number' && isRegion(before.heading)
    ? [...withRegions(before, columns), id]
    : [id];
}

/** Region codes are joined by hyphens, and coordinates by a comma. */
export function joinedId(parts: readonly string[]): string {
  return parts.includes('') ? '' : parts.join(parts.some((part) => /\W/.test(part)) ? ', ' : '-');
}

const repeatShare = (keys: readonly string[]): number => 1 - new Set(keys).size / keys.length;

function areKnown(column: InputColumn, known: KnownIds): boolean {
  const isKnown = (id: string): unknown =>
    known.find(id) ?? (!isNumeral(id) && known.within(tokensOf(id)));
  return known.size > 0 && shareOf([...new Set(filledCells(column))].slice(0, 200), isKnown) > 0.5;
}

/** Names or whole numbers in most rows, under a heading that says nothing else. */
function couldBeIds(column: InputColumn, { known }: Evidence): boolean {
  const { heading, kind, cells } = column;
  const filled = filledCells(column);
  const isWhole = kind === 'number' && shareOf(filled, (cell) => /^\d+(\.0)?$/.test(cell)) > 0.9;
  if ((kind !== 'text' && !isWhole) || filled.length < cells.length / 2) return false;
  if (idRank(heading) > 0) return !isVariableName(heading);
  const isReadings =
    isWhole &&
    (isValue(heading) || known.find(heading) !== undefined || quantitiesIn(heading).length > 0);
  return !(isReadings || isVariableName(heading) || isUnitName(heading) || isFlag(heading));
}

/** A database's own key, which is new in every row. */
function numbersRows(column: InputColumn, { free, times, repeats }: Evidence): boolean {
  const { kind, cells, heading } = column;
  if (!times || kind !== 'number' || cells.length < 3 || repeatShare(cells) > 0) return false;
  const hasRival = free.some((other) => other !== column && idRank(other.heading) > 0);
  return repeats === 0 || (idRank(heading) < 3 && hasRival);
}

function scoreOf(column: InputColumn, evidence: Evidence): number {
  if (!couldBeIds(column, evidence) || numbersRows(column, evidence)) return 0;
  const { free, times, repeats, numberColumns, known } = evidence;
  const { heading, kind, cells, index } = column;
  const [rank, isText] = [idRank(heading), kind === 'text'];
  const repeatsLeft = times ? repeatShare(times.map((time, row) => `${time}|${cells[row]}`)) : 0;
  // In a large network, the sample may hold only the first time.
  const recurs = repeatShare(cells) >= 0.5 || (repeats > 0.9 && index < 3);
  const tellsRowsApart = repeats > 0.3 && repeatsLeft < repeats / 2 && recurs;
  // In a table that is sorted by sensor, the sample may hold only the first.
  const isSteady =
    cells.filter((cell, row) => cell !== cells[row - 1]).length <= 1 + cells.length / 10;
  const isListed =
    (rank > 0 || isText || tellsRowsApart || (isSteady && numberColumns <= 2)) &&
    areKnown(column, known);
  const isLabel = isText && (!times || (isSteady && numberColumns === 1 && index < 3));
  const isSeparator =
    tellsRowsApart &&
    (isText || (repeatsLeft === 0 && (numberColumns <= 8 || (index < 3 && repeats >= 0.5))));
  if (rank === 0 && !isListed && !isLabel && !isSeparator) return 0;
  const isPartial = withRegions(column, free).length > 1;
  return 1 + (isPartial ? -0.5 : isListed ? 16 : 0) + 2 * rank + (tellsRowsApart ? 3 : 0);
}

/** The columns that say which sensor a row is of; none in a table with a column for each sensor. */
export function idColumnsIn(
  free: readonly InputColumn[],
  times: readonly string[] | null,
  known: KnownIds,
): InputColumn[] {
  const numberColumns = free.filter(({ kind }) => kind === 'number').length;
  const evidence = { free, times, known, numberColumns, repeats: times ? repeatShare(times) : 0 };
  const best = bestOf(free, (column) => scoreOf(column, evidence));
  return best ? withRegions(best, free) : [];
}
