import type { Site } from '../../../src-shared/geography.ts';
import { isMissingMark } from '../cells/missing.ts';
import { parseDecimal } from '../cells/numbers.ts';
import { idRank, isCounter, isName } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quotedList } from '../faults.ts';
import { CellRow } from '../formats/table.ts';
import { KnownIds, tokensOf } from '../ids.ts';
import { previewOf } from '../preview.ts';
import { joinedId, withRegions } from '../readings/id-columns.ts';
import { labelOf, namedColumns } from '../readings/named-column.ts';
import { filledCells, type Column } from '../readings/structure.ts';
import { bestOf, shareOf } from '../tally.ts';
import { positionOf } from './coordinates.ts';
import { coordinateReader } from './position-columns.ts';
import type { SiteTable } from './site-table.ts';

export interface ListedSite extends Site {
  readonly line: number;
}

/** One column of ids, or several that are joined. */
type Key = readonly Column[];

export const idsOf = (key: Key): string[] =>
  key[0].cells.map((_, row) => joinedId(key.map(({ cells }) => cells[row])));

const uniqueShare = (key: Key): number =>
  new Set(idsOf(key).filter(Boolean)).size / key[0].cells.length;
const countsRows = ({ cells }: Column): boolean =>
  Number(cells[0]) <= 1 && cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);

/** The columns that could name the sites, the likeliest first. */
export function keysOf(
  { columns, position, table }: SiteTable,
  { settings }: ImportContext,
): Key[] {
  if (settings.stationIdColumn !== undefined)
    return [namedColumns(columns, settings.stationIdColumn, 'stationIdColumn', table.file)];
  const couldName = (column: Column): boolean =>
    !position?.columns.includes(column) &&
    column.kind !== 'empty' &&
    (idRank(column.heading) > 0 ||
      column.kind === 'text' ||
      column.index === 0 ||
      (column.kind === 'number' && filledCells(column).every((cell) => /^\d+$/.test(cell))));
  const likelihood = (key: Key): number => {
    const column = key[key.length - 1];
    const isIndex = isCounter(column.heading) || (column.heading === '' && countsRows(column));
    return (
      (uniqueShare(key) > 0.9 ? 8 : 0) +
      idRank(column.heading) +
      (column.index === 0 || column.kind === 'text' ? 0.5 : 0) -
      (isIndex ? 0.75 : 0)
    );
  };
  return columns
    .filter(couldName)
    .flatMap((column) =>
      idRank(column.heading) > 0 && withRegions(column, columns).length > 1
        ? [withRegions(column, columns), [column]]
        : [[column]],
    )
    .map((key) => ({ key, score: likelihood(key) }))
    .filter(
      ({ key, score }) =>
        score > 8 || idRank(key[0].heading) > 0 || key[0].index === 0 || uniqueShare(key) > 0.5,
    )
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

function attributeOf(cell: string): string | number {
  const value = /^0\d/.test(cell) ? NaN : parseDecimal(cell);
  return Number.isFinite(value) ? value : cell;
}

/** Sites without a key are numbered from 1. */
export function sitesOf(
  sites: SiteTable,
  key: Key | undefined,
  context: ImportContext,
): ListedSite[] {
  const { table, rows, columns, position } = sites;
  describe(sites, key, context);
  const ids = key ? idsOf(key) : [];
  const coordinatesIn = position && coordinateReader(position, table);
  const rest = columns.filter(
    (column) => !key?.includes(column) && !position?.columns.includes(column),
  );
  const name = rest.find(({ heading }) => isName(heading));
  const others = rest.filter((column) => column !== name);
  return rows.map(({ line, cells }, row) => {
    const coordinates = coordinatesIn?.(new CellRow(line, cells));
    const filled = others.filter(
      (column) => column.cells[row] !== '' && !isMissingMark(column.cells[row]),
    );
    return {
      line,
      id: ids[row] || String(row + 1),
      position: coordinates ? positionOf(coordinates, context) : null,
      ...(name?.cells[row] && { name: name.cells[row] }),
      ...(filled.length > 0 && {
        attributes: Object.fromEntries(
          filled.map((column) => [labelOf(column), attributeOf(column.cells[row])]),
        ),
      }),
    };
  });
}

function describe(
  sites: SiteTable,
  key: Key | undefined,
  { findings, settings }: ImportContext,
): void {
  const { table, position, isLabelled } = sites;
  findings.preview(
    previewOf({ kind: 'stations', file: table.file }, sites, {
      id: key,
      position: position?.columns,
    }),
  );
  if (key)
    findings.detect(
      'stationIdColumn',
      key.map(labelOf).join('+'),
      `Station ids: ${quotedList(key.map(labelOf))}.`,
    );
  if (position?.columns.length !== 2) return;
  const [north, east] = position.columns.map(labelOf);
  findings.detect('latColumn', north, `Latitudes or northings: "${north}".`);
  findings.detect('lonColumn', east, `Longitudes or eastings: "${east}".`);
  const areSmall = position.columns[0].cells.every((cell) => !(Math.abs(parseDecimal(cell)) > 90));
  const isClear = position.columns[1].cells.some((cell) => Math.abs(parseDecimal(cell)) > 90);
  if (
    !position.areDegrees &&
    areSmall &&
    !(isClear && !isLabelled) &&
    (settings.crs ?? table.crs) === undefined
  ) {
    findings.warn(
      `In ${table.file}, column "${north}" was taken as latitude and "${east}" as longitude, in degrees. Check the map, and set --lat-column, --lon-column or --crs if that is wrong.`,
    );
  }
}
