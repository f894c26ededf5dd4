import { polygonHull } from 'd3-polygon';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Area, Position, Site } from '../../../src-shared/domain/geography.ts';
import type { Grid } from '../../../src-shared/domain/raster.ts';
import {
  cellMetresFor,
  cellSite,
  cellsWithin,
  extentOfArea,
  gridOver,
  withoutStrays,
} from '../../network/grid.ts';
import { centreOf, displaced, offsetKm } from '../../network/sphere.ts';
import { indices } from '../../numerics/statistics.ts';

const MOST_CELLS = 250_000;
const MARGIN_SHARE = 0.08;
const LEAST_MARGIN_KM = 0.1;
const DIRECTIONS = 16;

/** The cells of a grid that lie in an area, as indices and as sites. */
export interface Cells {
  readonly grid: Grid;
  readonly cells: readonly number[];
  readonly sites: readonly Site[];
}

/** The convex hull of some positions with a margin, leaving out strays. */
export function surroundingsOf(positions: readonly Position[]): Area {
  const kept = withoutStrays(positions);
  const centre = centreOf(kept);
  const offsets = kept.map((position) => offsetKm(centre, position));
  const corners = polygonHull(offsets) ?? offsets;
  const radiusKm = Math.max(...corners.map((corner) => Math.hypot(...corner)));
  const marginKm = Math.max(LEAST_MARGIN_KM, MARGIN_SHARE * radiusKm);
  const widened = corners.flatMap(([east, north]) =>
    indices(DIRECTIONS).map((direction): [number, number] => {
      const angle = (2 * Math.PI * direction) / DIRECTIONS;
      return [east + marginKm * Math.cos(angle), north + marginKm * Math.sin(angle)];
    }),
  );
  const ring = (polygonHull(widened) ?? widened).map((corner): [number, number] => {
    const { lat, lon } = displaced(centre, ...corner);
    return [lon, Math.max(-90, Math.min(90, lat))];
  });
  return [[ring]];
}

function cellsIn(area: Area, cellMetres: number): Cells {
  const grid = gridOver(extentOfArea(area), cellMetres, MOST_CELLS);
  const cells = cellsWithin(grid, area);
  return { grid, cells, sites: cells.map((cell) => cellSite(grid, cell)) };
}

export function cellsOfSize(area: Area, cellMetres: number): Cells {
  const found = cellsIn(area, cellMetres);
  if (found.cells.length > 0) return found;
  throw new InputError(
    `No cell of ${cellMetres} m has its centre in the area.`,
    'Use smaller cells or a larger area.',
  );
}

/** About so many cells, however little of its bounding box the area fills. */
export function cellsNumbering(area: Area, wanted: number): Cells {
  const extent = extentOfArea(area);
  const { grid, cells } = cellsIn(area, cellMetresFor(extent, wanted));
  const boxCells = (wanted * grid.columns * grid.rows) / cells.length;
  return cellsOfSize(area, cellMetresFor(extent, Math.min(MOST_CELLS, boxCells)));
}
