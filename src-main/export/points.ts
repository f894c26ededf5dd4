import { InputError } from '../../src-shared/domain/errors.ts';
import { isoTime } from '../../src-shared/presentation/words.ts';
import { isEmpty, type OutputTable, type TableShape } from './table.ts';

/** A table's row as the map formats see it. */
export interface PointFeature {
  /** Longitude and latitude, or x and y. */
  readonly coordinates: [east: number, north: number] | null;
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

export function* pointsOf({ columns, rows, localFrame }: OutputTable): Generator<PointFeature> {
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
    yield { coordinates: isPlaced ? [east, north] : null, properties };
  }
}
