import { idRank, isCounter } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { KnownIds, tokensOf } from '../ids.ts';
import { joinedId, withRegions } from '../readings/id-columns.ts';
import { namedColumns } from '../readings/named-column.ts';
import { filledCells, type InputColumn } from '../readings/structure.ts';
import { bestOf, shareOf } from '../tally.ts';
import type { SiteTable } from './site-table.ts';

/** A table's column of ids, or several that are joined. */
export type Key = readonly InputColumn[];

export const idsOf = (key: Key): string[] =>
  key[0].cells.map((_, row) => joinedId(key.map(({ cells }) => cells[row])));

const uniqueShare = (key: Key): number =>
  new Set(idsOf(key).filter(Boolean)).size / key[0].cells.length;

function couldName(column: InputColumn): boolean {
  const { heading, kind, index } = column;
  if (kind === 'empty') return false;
  if (idRank(heading) > 0 || index === 0) return true;
  const isWhole = kind === 'number' && filledCells(column).every((cell) => /^\d+$/.test(cell));
  return (kind === 'text' || isWhole) && uniqueShare([column]) > 0.5;
}

function likelihood(key: Key): number {
  const { heading, cells, kind, index } = key[key.length - 1];
  const countsRows =
    Number(cells[0]) <= 1 && cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  const isIndex = isCounter(heading) || (heading === '' && countsRows);
  const tieBreak = (index === 0 || kind === 'text' ? 0.5 : 0) - (isIndex ? 0.75 : 0);
  return (uniqueShare(key) > 0.9 ? 8 : 0) + idRank(heading) + tieBreak;
}

/** The columns that could name the sites, the likeliest first. */
export function keysOf(
  { columns, position, table }: SiteTable,
  { settings }: ImportContext,
): Key[] {
  const given = settings.stationIdColumn;
  if (given !== undefined) return [namedColumns(columns, given, 'stationIdColumn', table.file)];
  const keysFrom = (column: InputColumn): Key[] => {
    const joined = idRank(column.heading) > 0 ? withRegions(column, columns) : [];
    return joined.length > 1 ? [joined, [column]] : [[column]];
  };
  return columns
    .filter((column) => !position?.columns.includes(column) && couldName(column))
    .flatMap(keysFrom)
    .map((key) => ({ key, score: likelihood(key) }))
    .sort((a, b) => b.score - a.score)
    .map(({ key }) => key);
}

/** Whether a column is plainly one of names, and not of heights or counts that happen to differ. */
export const isNaming = (key: Key): boolean =>
  key.some(
    ({ heading, kind, index }) =>
      idRank(heading) > 0 ||
      kind === 'text' ||
      (index === 0 && (heading === '' || !isCounter(heading))),
  );

/** Every id that a station table might be known by. */
export function idsListedIn(stations: SiteTable | undefined, context: ImportContext): string[] {
  return stations ? keysOf(stations, context).filter(isNaming).flatMap(idsOf) : [];
}

/** The key under which most of these sensors are found. */
export function keyMatching(keys: readonly Key[], sensorIds: readonly string[]): Key | undefined {
  const matches = (key: Key): number => {
    const known = new KnownIds(idsOf(key));
    return (
      shareOf(sensorIds, (id) => known.find(id)) ||
      0.9 * shareOf(sensorIds, (id) => isNaming(key) && known.within(tokensOf(id)))
    );
  };
  return bestOf(keys, matches) ?? keys.at(0);
}
