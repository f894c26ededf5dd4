import { z } from 'zod';
import type { Position } from './geography.ts';

/**
 * A north-up grid in WGS 84 degrees. `west` and `north` are its outer edges. Its longitudes run
 * past 180 where it crosses that meridian.
 */
export const gridSchema = z.object({
  west: z.number(),
  north: z.number(),
  cellWidthDegrees: z.number().positive(),
  cellHeightDegrees: z.number().positive(),
  columns: z.int().min(1),
  rows: z.int().min(1),
});
export type Grid = z.infer<typeof gridSchema>;

/** On a grid: row × column, from the north-west corner. NaN is an empty cell. */
export const floatsSchema = z.instanceof(Float32Array<ArrayBufferLike>);

/** Degrees. `east` is always the greater longitude, so it may lie past 180. */
export interface Extent {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

export function extentOfGrid(grid: Grid): Extent {
  return {
    west: grid.west,
    south: grid.north - grid.rows * grid.cellHeightDegrees,
    east: grid.west + grid.columns * grid.cellWidthDegrees,
    north: grid.north,
  };
}

export function cellCentre(grid: Grid, cell: number): Position {
  const lon = grid.west + ((cell % grid.columns) + 0.5) * grid.cellWidthDegrees;
  return {
    lat: grid.north - (Math.floor(cell / grid.columns) + 0.5) * grid.cellHeightDegrees,
    lon: lon > 180 ? lon - 360 : lon,
  };
}

/** Null outside the grid. */
export function cellAt(grid: Grid, { lat, lon }: Position): number | null {
  const degreesEast = (((lon - grid.west) % 360) + 360) % 360;
  const column = Math.floor(degreesEast / grid.cellWidthDegrees);
  const row = Math.floor((grid.north - lat) / grid.cellHeightDegrees);
  return column < grid.columns && row >= 0 && row < grid.rows ? row * grid.columns + column : null;
}
