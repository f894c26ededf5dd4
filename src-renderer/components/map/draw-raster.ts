import { extentOfGrid, type Grid } from '../../../src-shared/domain/raster.ts';
import { imageOf } from '../canvas.ts';
import { longitudeNear } from './framing.ts';
import { hatching } from './symbols.ts';
import type { Surface } from './use-canvas-layer.ts';

/** Rows are even in latitude and the map's are not, so a tall grid is drawn in bands. */
const BAND_DEGREES = 1;

interface Placement {
  /** The pixel of a column's western edge. */
  x(column: number): number;
  /** The pixel of a row's northern edge. */
  y(row: number): number;
}

function placementOf(grid: Grid, { project, bounds }: Surface): Placement {
  const { west, east } = extentOfGrid(grid);
  const start = longitudeNear((west + east) / 2, bounds.getCenter().lng) - (east - west) / 2;
  return {
    x: (column) => Math.round(project(start + column * grid.cellWidthDegrees, 0)[0]),
    y: (row) => Math.round(project(0, grid.north - row * grid.cellHeightDegrees)[1]),
  };
}

/** `pixels` is cell × RGBA. */
export function drawRaster(surface: Surface, grid: Grid, pixels: ImageDataArray): void {
  const { columns, rows } = grid;
  const image = imageOf(pixels, columns, rows);
  const { x, y } = placementOf(grid, surface);
  const band = Math.max(1, Math.floor(BAND_DEGREES / grid.cellHeightDegrees));
  for (let row = 0; row < rows; row += band) {
    const end = Math.min(rows, row + band);
    const target = [x(0), y(row), x(columns) - x(0), y(end) - y(row)] as const;
    surface.pen.drawImage(image, 0, row, columns, end - row, ...target);
  }
}

/** Hatches the cells whose mark is 1. */
export function drawHatching(surface: Surface, grid: Grid, marks: Float32Array): void {
  const { pen } = surface;
  const { x, y } = placementOf(grid, surface);
  pen.beginPath();
  for (let row = 0; row < grid.rows; row++) {
    const line = marks.subarray(row * grid.columns, (row + 1) * grid.columns);
    let start = line.indexOf(1);
    while (start >= 0) {
      let end = start;
      while (line[end] === 1) end++;
      pen.rect(x(start), y(row), x(end) - x(start), y(row + 1) - y(row));
      start = line.indexOf(1, end);
    }
  }
  pen.fillStyle = hatching(pen);
  pen.fill();
}
