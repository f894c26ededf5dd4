import { InputError } from '../../../src-shared/domain/errors.ts';
import { isUnit } from '../cells/headings.ts';
import { isNumeral } from '../cells/numbers.ts';
import { idRank, POSITION_HEADINGS } from '../cells/vocabulary.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { wrongFile } from '../faults.ts';
import { cellsOf, type SampleRow, type Table } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import { columnsOf, filledCells, type InputColumn } from '../readings/structure.ts';
import { mostCommon, shareOf } from '../tally.ts';
import { parseCoordinate } from './coordinates.ts';
import {
  givenPositionColumns,
  positionColumnsIn,
  type PositionColumns,
} from './position-columns.ts';

/** A table of stations, targets or candidates, before its column of ids is chosen. */
export interface SiteTable {
  readonly table: Table;
  readonly rows: readonly SampleRow[];
  readonly columns: readonly InputColumn[];
  readonly position: PositionColumns | undefined;
  /** Whether the headings, and not a guess, told which columns hold the position. */
  readonly isLabelled: boolean;
}

const filledIn = ({ cells }: SampleRow): number => cells.filter(Boolean).length;

export function namesPosition({ cells }: SampleRow): boolean {
  if (cells.length < 200 && cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell))) return false;
  const short = cells.slice(0, 200).filter((cell) => cell.length < 50 && !isNumeral(cell));
  return POSITION_HEADINGS.some(
    ({ isNorth, isEast }) =>
      short.some((cell) => isNorth(cell) && !isEast(cell)) &&
      short.some((cell) => isEast(cell) && !isNorth(cell)),
  );
}

function headerOf(all: readonly SampleRow[], { latColumn }: ReadSettings): SampleRow | null {
  const top = all.slice(0, 300);
  const labelled = top.find(
    (row) =>
      namesPosition(row) ||
      (latColumn !== undefined && !isNumeral(latColumn) && row.cells.includes(latColumn)),
  );
  if (labelled) return labelled;
  const width = mostCommon(top.map(filledIn)) ?? 0;
  const first =
    top.find((row) => filledIn(row) >= width && !row.cells[0].startsWith('# ')) ?? top[0];
  const hasNumbers = ({ cells }: SampleRow): boolean =>
    cells.some((cell) => !Number.isNaN(parseCoordinate(cell)));
  const isHeader =
    first.cells.some((cell) => idRank(cell) > 0) ||
    (width > 1 && !hasNumbers(first) && top.some(hasNumbers));
  return isHeader ? first : null;
}

/** The first two neighbouring columns of fractions or angles, latitude first unless it cannot be. */
function guessedPosition(
  columns: readonly InputColumn[],
  hasHeader: boolean,
): PositionColumns | undefined {
  const isNumeric = (column: InputColumn): boolean =>
    shareOf(filledCells(column), (cell) => !Number.isNaN(parseCoordinate(cell))) > 0.5;
  const isFine = (column: InputColumn): boolean =>
    isNumeric(column) && column.cells.some((cell) => /[.,°]\d*[1-9]/.test(cell));
  const at = columns.findIndex(
    (column, index) => isFine(column) && columns[index + 1] && isFine(columns[index + 1]),
  );
  const pair =
    at >= 0
      ? columns.slice(at, at + 2)
      : !hasHeader && columns.length === 3
        ? columns.slice(1)
        : [];
  if (pair.length < 2 || !pair.every(isNumeric)) return undefined;
  const isEastFirst = pair[0].cells.some((cell) => Math.abs(parseCoordinate(cell)) > 90);
  return { columns: isEastFirst ? pair.reverse() : pair, areDegrees: false };
}

/** Sections of a sheet each have a title, which may be merged across, and the headings again. */
function siteTest(
  below: readonly SampleRow[],
  header: SampleRow | null,
  table: Table,
): (row: SampleRow) => boolean {
  const isList = (mostCommon(below.map(filledIn)) ?? 0) <= 1 && !(header && namesPosition(header));
  return (row) => {
    const { cells } = row;
    const isNote = /^#\s|^[-=\s]+$/.test(cells.join(' ')) || /^(grand )?totals?:?$/i.test(cells[0]);
    const isHeadings = cells.join() === header?.cells.join() || namesPosition(row);
    const isUnits = cells.some(isUnit) && !cells.some((cell) => /\d/.test(cell));
    if (isNote || isHeadings || (isUnits && row === below[0] && !isList)) return false;
    // One word in a row of the full width is a site whose position is not filled in.
    const isBareId =
      !table.isRagged && cells.length === header?.cells.length && !/\s/.test(cells[0]);
    return isList || isBareId || cells.some(isNumeral) || new Set(cells.filter(Boolean)).size > 1;
  };
}

function refuseOverlong(rows: readonly SampleRow[], width: number, file: string): void {
  const overlong = rows.find(({ cells }) => cells.slice(width).some(Boolean));
  if (!overlong) return;
  throw new InputError(
    `The row has ${overlong.cells.length} cells where the table has ${width}.`,
    'Look for a decimal comma or a name without quotation marks.',
    { file, line: overlong.line },
  );
}

/** The headings of a table of sites, and its rows without titles, units and notes. */
export function siteRowsAmong(
  all: readonly SampleRow[],
  table: Table,
  settings: ReadSettings,
): { header: SampleRow | null; rows: SampleRow[] } {
  const headerLine = settings.headerLine ?? table.headerLine;
  const header =
    all.length === 0 || headerLine === 0
      ? null
      : headerLine
        ? (all.find(({ line }) => line >= headerLine) ?? null)
        : headerOf(all, settings);
  const below = all.filter(({ line }) => line > (header?.line ?? 0));
  return { header, rows: below.filter(siteTest(below, header, table)) };
}

export async function siteTableOf(
  table: Table,
  { settings, findings }: ImportContext,
): Promise<SiteTable> {
  const { file } = table;
  const all: SampleRow[] = [];
  await table.scan(
    (row) => void checkCount('sites', all.push({ line: row.line, cells: cellsOf(row) }), { file }),
  );
  const { header, rows } = siteRowsAmong(all, table, settings);
  if (rows.length === 0) throw wrongFile('The table lists no sites.', file);
  const used = new Set([header, ...rows]);
  const skipped = all.filter((row) => !used.has(row));
  findings.count('stationNotes', skipped.length, { file, line: skipped.at(0)?.line });
  const columns = columnsOf(header, rows);
  const found = givenPositionColumns(columns, positionColumnsIn(columns, settings), settings, file);
  if (found && !table.isRagged) refuseOverlong(rows, columns.length, file);
  const position = found ?? guessedPosition(columns, header !== null);
  return { table, rows, columns, position, isLabelled: found !== undefined };
}
