import { isNumeral } from '../cells/numbers.ts';
import {
  idRank,
  isFlag,
  isRegion,
  isUnitName,
  isVariableName,
  quantitiesIn,
} from '../cells/vocabulary.ts';
import { tokensOf, type KnownIds } from '../ids.ts';
import { bestOf, shareOf } from '../tally.ts';
import { filledCells, type Column } from './structure.ts';

const distinctIn = (column: Column): string[] => [...new Set(filledCells(column))];
const isWhole = (column: Column): boolean =>
  column.kind === 'text' ||
  (column.kind === 'number' &&
    shareOf(filledCells(column), (cell) => /^\d+(\.0)?$/.test(cell)) > 0.9);

/** A site's number with the region codes before it, where it counts only within those. */
export function withRegions(id: Column, columns: readonly Column[]): Column[] {
  const before = columns.find(({ index }) => index === id.index - 1);
  const isLocal = id.kind === 'number' && id.cells.every((cell) => cell.length <= 4);
  return isLocal && before?.kind === 'number' && isRegion(before.heading)
    ? [...withRegions(before, columns), id]
    : [id];
}

export const joinedId = (parts: readonly string[]): string =>
  parts.includes('') ? '' : parts.join('-');

function knownShare(column: Column, known: KnownIds): number {
  const isKnown = (id: string): unknown =>
    known.find(id) ?? (isNumeral(id) ? undefined : known.within(tokensOf(id)));
  return known.size === 0 ? 0 : shareOf(distinctIn(column).slice(0, 200), isKnown);
}

/** The share of rows whose key an earlier row has too. */
const repeatShare = (keys: readonly string[]): number => 1 - new Set(keys).size / keys.length;

/**
 * The columns that say which sensor a row is of; none in a table with a column for each sensor.
 * `times` has each sampled row's time, or is null where rows have none.
 */
export function idColumnsIn(
  free: readonly Column[],
  times: readonly string[] | null,
  known: KnownIds,
): Column[] {
  const repeats = times ? repeatShare(times) : 0;
  const numbers = free.filter(({ kind }) => kind === 'number').length;
  const scoreOf = (column: Column): number => {
    const { heading, kind, cells } = column;
    if (!isWhole(column) || filledCells(column).length < cells.length / 2) return 0;
    const rank = idRank(heading);
    const isOther =
      isVariableName(heading) || isUnitName(heading) || (isFlag(heading) && rank === 0);
    if (
      isOther ||
      (rank === 0 && kind === 'number' && (known.find(heading) ?? quantitiesIn(heading)[0]))
    )
      return 0;
    const distinct = distinctIn(column).length;
    const isRowNumber =
      times !== null &&
      kind === 'number' &&
      distinct === cells.length &&
      cells.length > 2 &&
      (repeats === 0 || rank < 3) &&
      (repeats > 0
        ? (known.size > 0 && knownShare(column, known) < 0.9) ||
          free.some((other) => other !== column && idRank(other.heading) > 0)
        : true);
    if (isRowNumber) return 0;
    const left = times ? repeatShare(times.map((time, row) => `${time}|${cells[row]}`)) : 0;
    const separates = repeats > 0.3 && left < repeats / 2 && distinct <= cells.length / 2;
    const runs = cells.filter((cell, row) => cell !== cells[row - 1]).length;
    const isSteady = runs <= 1 + cells.length / 10;
    const isKnown =
      knownShare(column, known) > 0.5 &&
      (rank > 0 || kind === 'text' || separates || (isSteady && numbers <= 2));
    const isLabel =
      kind === 'text' && (times === null || (isSteady && numbers === 1 && column.index < 3));
    const isSeparator = separates && (kind === 'text' || (left === 0 && numbers <= 8));
    if (rank === 0 && !isKnown && !isLabel && !isSeparator) return 0;
    const isPartial = withRegions(column, free).length > 1;
    return (
      1 + (isKnown && !isPartial ? 16 : 0) + 2 * rank + (separates ? 3 : 0) - (isPartial ? 0.5 : 0)
    );
  };
  const best = bestOf(free, scoreOf);
  return best ? withRegions(best, free) : [];
}
