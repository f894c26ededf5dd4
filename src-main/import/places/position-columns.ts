import { isLatitude, POSITION_HEADINGS, type HeadingTest } from '../cells/vocabulary.ts';
import type { ReadSettings } from '../context.ts';
import type { Row, Table } from '../formats/table.ts';
import { namedColumn } from '../readings/named-column.ts';
import { filledCells, type InputColumn } from '../readings/structure.ts';
import { shareOf } from '../tally.ts';
import { parseCoordinate, type Coordinates } from './coordinates.ts';
import { isLocal } from './local-metres.ts';

export interface PositionColumns {
  /** North and east, or one column that holds both. */
  readonly columns: readonly InputColumn[];
  readonly areDegrees: boolean;
}

const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;
const WKT_POINT = new RegExp(String.raw`POINT ?Z? ?\( ?${NUMBER} ${NUMBER}`, 'i');
const LAT_LON = /^[([]?(-?\d+\.\d+) ?[,; ] ?(-?\d+\.\d+)[)\]]?$/;

function splitPoint(text: string, heading: string): string[] {
  const point = WKT_POINT.exec(text)?.slice(1).reverse();
  const pair = LAT_LON.exec(text)?.slice(1) ?? ['', ''];
  return point ?? (/lon.*lat/i.test(heading) ? pair.reverse() : pair);
}

const holdsCoordinates = (column: InputColumn): boolean =>
  column.kind !== 'empty' &&
  shareOf(filledCells(column), (cell) => !Number.isNaN(parseCoordinate(cell))) >= 0.3;

/** The column whose heading means one axis and not the other. */
function axisColumn(
  columns: readonly InputColumn[],
  is: HeadingTest,
  isNot: HeadingTest,
): InputColumn | undefined {
  const headed = columns.filter(({ heading }) => is(heading) && !isNot(heading));
  return headed.find(holdsCoordinates) ?? headed.at(0);
}

/** By their headings. Degrees are preferred, unless the user has named a system for the others. */
export function positionColumnsIn(
  columns: readonly InputColumn[],
  { crs }: ReadSettings,
): PositionColumns | undefined {
  const [degrees, projected] = POSITION_HEADINGS.map(({ isNorth, isEast, areDegrees }) => {
    const [north, east] = [
      axisColumn(columns, isNorth, isEast),
      axisColumn(columns, isEast, isNorth),
    ];
    return north && east && { columns: [north, east], areDegrees };
  });
  const isProjected = projected?.columns[0].cells.some(
    (cell) => Math.abs(parseCoordinate(cell)) > 360,
  );
  const both = columns.find(
    (column) =>
      column.kind === 'text' &&
      shareOf(filledCells(column), (cell) => splitPoint(cell, '')[0]) > 0.8,
  );
  return (
    ((crs !== undefined && isProjected) || isLocal({ crs }) ? projected : undefined) ??
    degrees ??
    projected ??
    (both && { columns: [both], areDegrees: false })
  );
}

/** The columns that the settings name, completed by those that were found. */
export function givenPositionColumns(
  columns: readonly InputColumn[],
  found: PositionColumns | undefined,
  settings: ReadSettings,
  file: string,
): PositionColumns | undefined {
  if (settings.latColumn === undefined && settings.lonColumn === undefined) return found;
  const named = (['latColumn', 'lonColumn'] as const).map((setting, axis) =>
    settings[setting] === undefined && found?.columns.length === 2
      ? found.columns[axis]
      : namedColumn(columns, settings[setting] ?? '', setting, file),
  );
  const isHeaded = isLatitude(named[0].heading);
  return {
    columns: named,
    areDegrees: !isLocal(settings) && (settings.crs === undefined || isHeaded),
  };
}

export function coordinateReader(
  { columns, areDegrees }: PositionColumns,
  { file, crs, geometries }: Table,
): (row: Pick<Row, 'line' | 'text'>) => Coordinates | null {
  const indices = columns.map(({ index }) => index);
  const { heading, index: first } = columns[0];
  const areAxes = !areDegrees && columns.length === 2;
  const isGeometry = geometries !== undefined && first === 0;
  return (row) => {
    const texts = indices.map((index) => row.text(index));
    const [north, east] = texts.length === 1 ? splitPoint(texts[0], heading) : texts;
    return north === '' && east === ''
      ? null
      : { north, east, crs, areDegrees, areAxes, isGeometry, at: { file, line: row.line } };
  };
}
