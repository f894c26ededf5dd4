import { InputError } from '../../../src-shared/errors.ts';
import { isNumeral } from '../cells/numbers.ts';
import { idRank, isEasting, isLatitude, isLongitude, isNorthing } from '../cells/vocabulary.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { cellsOf, type SampleRow, type Table } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import { columnsOf, filledCells, type Column } from '../readings/structure.ts';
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
  readonly columns: readonly Column[];
  readonly position: PositionColumns | undefined;
  /** Whether the headings, and not a guess, told which columns hold the position. */
  readonly isLabelled: boolean;
}

const filledIn = ({ cells }: SampleRow): number => cells.filter(Boolean).length;

export function namesPosition({ cells }: SampleRow): boolean {
  const short = cells.filter((cell) => cell.length < 50 && !isNumeral(cell));
  const has = (north: typeof isLatitude, east: typeof isLatitude): boolean =>
    short.some((cell) => north(cell) && !east(cell)) &&
    short.some((cell) => east(cell) && !north(cell));
  return has(isLatitude, isLongitude) || has(isNorthing, isEasting);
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
  columns: readonly Column[],
  hasHeader: boolean,
): PositionColumns | undefined {
  const isNumeric = (column: Column): boolean =>
    shareOf(filledCells(column), (cell) => !Number.isNaN(parseCoordinate(cell))) > 0.5;
  const isFine = (column: Column): boolean =>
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

export async function siteTableOf(
  table: Table,
  { settings, findings }: ImportContext,
): Promise<SiteTable> {
  const all: SampleRow[] = [];
  await table.scan((row) => {
    checkCount('sites', all.push({ line: row.line, cells: cellsOf(row) }), { file: table.file });
  });
  const header =
    all.length === 0 || table.headerLine === 0
      ? null
      : table.headerLine
        ? all[0]
        : headerOf(all, settings);
  const below = all.filter(({ line }) => line > (header?.line ?? 0));
  const labelled = positionColumnsIn(columnsOf(header, below), settings);
  const isList = (mostCommon(below.map(filledIn)) ?? 0) <= 1 && !labelled;
  // Sections of a sheet each have a title, which may be merged across, and the headings again.
  const isSite = (row: SampleRow): boolean =>
    row.cells.join() !== header?.cells.join() &&
    !namesPosition(row) &&
    !/^#\s|^[-=\s]+$/.test(row.cells.join(' ')) &&
    (isList ||
      new Set(row.cells.filter(Boolean)).size > 1 ||
      row.cells.some(isNumeral) ||
      (!table.isRagged && row.cells.length === header?.cells.length && !/\s/.test(row.cells[0]))) &&
    (!labelled ||
      labelled.columns.length < 2 ||
      !labelled.columns.every(
        ({ index }) =>
          /^[^\d]{3,}$/.test(row.cells[index] ?? '') && /°|deg/i.test(row.cells[index]),
      ));
  const rows = below.filter(isSite);
  if (rows.length === 0)
    throw new InputError('The table lists no sites.', 'Check that this is the right file.', {
      file: table.file,
    });
  const skipped = all.find((row) => row !== header && !isSite(row));
  findings.count('stationNotes', all.length - rows.length - (header ? 1 : 0), {
    file: table.file,
    line: (skipped ?? all[0]).line,
  });
  const columns = columnsOf(header, rows);
  const found = givenPositionColumns(
    columns,
    positionColumnsIn(columns, settings),
    settings,
    table.file,
  );
  const overlong =
    header &&
    found &&
    !table.isRagged &&
    rows.find(({ cells }) => cells.slice(columns.length).some(Boolean));
  if (overlong) {
    throw new InputError(
      `The row has ${overlong.cells.length} cells where the table has ${columns.length}.`,
      'Look for a decimal comma or a name that lacks quotation marks.',
      { file: table.file, line: overlong.line },
    );
  }
  return {
    table,
    rows,
    columns,
    position: found ?? guessedPosition(columns, header !== null),
    isLabelled: found !== undefined,
  };
}
