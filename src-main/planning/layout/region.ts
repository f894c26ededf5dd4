import { polygonHull } from 'd3-polygon';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Area, Position, Site } from '../../../src-shared/domain/geography.ts';
import type { Grid } from '../../../src-shared/domain/raster.ts';
import {
  cellMetresFor,
  cellSite,
  cellsWithin,
  extentAround,
  extentOfArea,
  gridOver,
  marginMetres,
  withoutStrays,
} from '../../network/grid.ts';
import { centreOf, displaced, KM_PER_DEGREE, offsetKm } from '../../network/sphere.ts';
import { indices } from '../../numerics/statistics.ts';

const MOST_CELLS = 250_000;
const [DIRECTIONS, PARTS_OF_A_SIDE] = [16, 4];

type Corner = [number, number];

/** The cells of a grid that lie in an area, as indices and as sites. */
export interface Cells {
  readonly grid: Grid;
  readonly cells: readonly number[];
  readonly sites: readonly Site[];
}

/** The convex hull of some positions with a margin, leaving out strays. Far round the globe, their box. */
export function surroundingsOf(positions: readonly Position[]): Area {
  const kept = withoutStrays(positions);
  const centre = centreOf(kept);
  const offsets = kept.map((position) => offsetKm(centre, position));
  const corners = polygonHull(offsets) ?? offsets;
  const radiusKm = Math.max(...corners.map((corner) => Math.hypot(...corner)));
  if (radiusKm > 60 * KM_PER_DEGREE) {
    const { west, south, east, north } = extentAround(kept);
    const side = [0, 1, 2, 3].map((part) => west + (part * (east - west)) / 3);
    const along = (lat: number): Corner[] => side.map((lon) => [lon, lat]);
    return [[[...along(south), ...along(north).reverse()]]];
  }
  const marginKm = marginMetres(1000 * radiusKm) / 1000;
  const widened = corners.flatMap(([east, north]) =>
    indices(DIRECTIONS).map((direction): Corner => {
      const angle = (2 * Math.PI * direction) / DIRECTIONS;
      return [east + marginKm * Math.cos(angle), north + marginKm * Math.sin(angle)];
    }),
  );
  const hull = polygonHull(widened) ?? widened;
  // The sides bend on a map of degrees, so each is given in parts.
  const ring = hull.flatMap(([east, north], at) => {
    const [toEast, toNorth] = hull[(at + 1) % hull.length];
    return indices(PARTS_OF_A_SIDE).map((part): Corner => {
      const share = part / PARTS_OF_A_SIDE;
      const [x, y] = [east + share * (toEast - east), north + share * (toNorth - north)];
      const { lat, lon } = displaced(centre, x, y);
      return [lon, lat];
    });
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
