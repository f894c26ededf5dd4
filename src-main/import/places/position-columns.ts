import { isLocal } from '../../../src-shared/domain/local-frame.ts';
import { isLatitude, POSITION_HEADINGS, type HeadingTest } from '../cells/vocabulary.ts';
import type { ReadSettings } from '../context.ts';
import type { DecimalMark, Row, Table } from '../formats/table.ts';
import { namedColumn } from '../readings/named-column.ts';
import { filledCells, type InputColumn } from '../readings/structure.ts';
import { shareOf } from '../tally.ts';
import { parseCoordinate, type Coordinates } from './coordinates.ts';
import { decimalMarkOfAxes, withoutThousands } from './thousands.ts';

export interface PositionColumns {
  /** North and east, or one column that holds both. */
  readonly columns: readonly InputColumn[];
  readonly areDegrees: boolean;
  /** Set where it decides what a number such as 8,000 is. */
  readonly decimal?: DecimalMark;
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

function pairOf(
  axes: InputColumn[],
  areDegrees: boolean,
  columns: readonly InputColumn[],
  settings: ReadSettings,
): PositionColumns {
  const decimal = areDegrees ? undefined : decimalMarkOfAxes(axes, columns, settings);
  return { columns: axes, areDegrees, decimal };
}

/** By their headings. Degrees are preferred, unless the user has named a system for the others. */
export function positionColumnsIn(
  columns: readonly InputColumn[],
  settings: ReadSettings,
): PositionColumns | undefined {
  const { crs } = settings;
  const [degrees, projected] = POSITION_HEADINGS.map(({ isNorth, isEast, areDegrees }) => {
    const [north, east] = [
      axisColumn(columns, isNorth, isEast),
      axisColumn(columns, isEast, isNorth),
    ];
    return north && east && pairOf([north, east], areDegrees, columns, settings);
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
    ((crs !== undefined && isProjected) || isLocal(settings) ? projected : undefined) ??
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
  const areDegrees = !isLocal(settings) && (settings.crs === undefined || isHeaded);
  return pairOf(named, areDegrees, columns, settings);
}

export function coordinateReader(
  { columns, areDegrees, decimal }: PositionColumns,
  { file, crs, geometries }: Table,
): (row: Pick<Row, 'line' | 'text'>) => Coordinates | null {
  const indices = columns.map(({ index }) => index);
  const { heading, index: first } = columns[0];
  const areAxes = !areDegrees && columns.length === 2;
  const isGeometry = geometries !== undefined && first === 0;
  return (row) => {
    const texts = indices.map((index) => withoutThousands(row.text(index), decimal));
    const [north, east] = texts.length === 1 ? splitPoint(texts[0], heading) : texts;
    return north === '' && east === ''
      ? null
      : { north, east, crs, areDegrees, areAxes, isGeometry, at: { file, line: row.line } };
  };
}
