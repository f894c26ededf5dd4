import type { LineString, MultiLineString, Point } from 'geojson';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { Position } from '../../src-shared/domain/geography.ts';
import { localMetres } from '../../src-shared/domain/local-frame.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import { isEmpty, type OutputTable, type TableShape } from './table.ts';

/** A table's row as the map formats see it. */
export interface RowFeature {
  /** In longitude and latitude, or x and y. */
  readonly geometry: Point | LineString | MultiLineString | null;
  readonly properties: Record<string, string | number | boolean | null>;
}

export function checkPlaced({ columns }: TableShape, file: string): void {
  if (columns.includes('lat') && columns.includes('lon')) return;
  throw new InputError(
    'These rows have no positions to put on a map.',
    'Write a .csv or .xlsx file.',
    { file },
  );
}

function linesOf({ pathsOf, localFrame }: OutputTable, id: string): RowFeature['geometry'] {
  const cornerOf = (position: Position): number[] => {
    if (!localFrame) return [position.lon, position.lat].map((part) => Number(part.toFixed(7)));
    const { x, y } = localMetres(localFrame, position);
    return [x, y];
  };
  const lines = pathsOf?.(id).map((path) => path.map(cornerOf));
  if (!lines) return null;
  return lines.length === 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'MultiLineString', coordinates: lines };
}

export function* featuresOf(table: OutputTable): Generator<RowFeature> {
  const { columns, rows, localFrame } = table;
  const [eastKey, northKey] = localFrame ? ['x', 'y'] : ['lon', 'lat'];
  for (const row of rows) {
    const values = row.map((cell) =>
      cell instanceof Date ? isoTime(cell.getTime()) : isEmpty(cell) ? null : cell,
    );
    const {
      [eastKey]: east,
      [northKey]: north,
      ...properties
    } = Object.fromEntries(columns.map((column, at) => [column, values[at]]));
    const isPlaced = typeof east === 'number' && typeof north === 'number';
    const point: Point | null = isPlaced ? { type: 'Point', coordinates: [east, north] } : null;
    yield { geometry: linesOf(table, String(properties.id)) ?? point, properties };
  }
}
