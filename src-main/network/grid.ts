import { InputError } from '../../src-shared/domain/errors.ts';
import type { Area, Position, Site } from '../../src-shared/domain/geography.ts';
import { cellCentre, type Extent, type Grid } from '../../src-shared/domain/raster.ts';
import { counted } from '../../src-shared/presentation/words.ts';
import { insideTest, unwrapRing } from './area.ts';
import { centreOf, greatCircleKm, KM_PER_DEGREE, unwrapLongitude } from './sphere.ts';
import { indices, quantile } from '../numerics/statistics.ts';

const MOST_CELLS = 4_000_000;
const METRES_PER_DEGREE = KM_PER_DEGREE * 1000;
const MARGIN_SHARE = 0.08;
const LEAST_MARGIN_METRES = 100;

/** A stray is this many times farther out than the rest, and never within `STRAY_KM`. */
const STRAY_RATIO = 8;
const STRAY_KM = 100;
const MOST_STRAYS_SHARE = 1 / 3;

/** Leaves out the few positions that lie far from all the rest, such as one mistyped as 0, 0. */
export function withoutStrays(positions: readonly Position[]): Position[] {
  const nearLon = centreOf(positions).lon;
  const median = (of: (position: Position) => number): number => quantile(positions.map(of), 0.5);
  const middle = {
    lat: median(({ lat }) => lat),
    lon: median(({ lon }) => unwrapLongitude(lon, nearLon)),
  };
  const awayKm = positions.map((position) => greatCircleKm(middle, position));
  const sorted = awayKm.toSorted((a, b) => a - b);
  const fewestKept = Math.ceil(positions.length * (1 - MOST_STRAYS_SHARE));
  const firstStrayKm = sorted.find(
    (km, rank) => rank >= fewestKept && km > Math.max(STRAY_KM, STRAY_RATIO * sorted[rank - 1]),
  );
  return positions.filter((_, index) => awayKm[index] < (firstStrayKm ?? Infinity));
}

/** Of [east, north] corners. Longitudes must not jump at 180°. */
export function boundsOf(corners: readonly (readonly [number, number])[]): Extent {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of corners) {
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  return { west, south, east, north };
}

function metresPerDegreeEast({ south, north }: Extent): number {
  return METRES_PER_DEGREE * Math.max(0.01, Math.cos(((south + north) / 2) * (Math.PI / 180)));
}

export function sizeMetres(extent: Extent): [width: number, height: number] {
  return [
    (extent.east - extent.west) * metresPerDegreeEast(extent),
    (extent.north - extent.south) * METRES_PER_DEGREE,
  ];
}

/** A network round the axis takes in the pole if it comes this near. */
const POLAR_DEGREES = 25;

/** Whether no half of the longitudes is free of them, so that they stand round the Earth's axis. */
function circlesAxis(positions: readonly Position[]): boolean {
  const lons = Float64Array.from(positions, ({ lon }) => lon).sort();
  return lons.every((lon, at) => (lons[at + 1] ?? lons[0] + 360) - lon < 180);
}

/** A share of the size, and at least 100 m, unless that would dwarf a room or a plot. */
export function marginMetres(sizeInMetres: number): number {
  return Math.max(
    MARGIN_SHARE * sizeInMetres,
    Math.min(LEAST_MARGIN_METRES, sizeInMetres / 4 || Infinity),
  );
}

/** Holds one or more positions with a margin, leaving out strays. */
export function extentAround(positions: readonly Position[]): Extent {
  const kept = withoutStrays(positions);
  const nearLon = centreOf(kept).lon;
  const tight = boundsOf(kept.map(({ lat, lon }) => [unwrapLongitude(lon, nearLon), lat]));
  const toPole = [90 - Math.abs(tight.south), 90 - Math.abs(tight.north)];
  if (circlesAxis(kept) && tight.south * tight.north > 0 && Math.min(...toPole) < POLAR_DEGREES) {
    const margin = 2 * MARGIN_SHARE * Math.max(...toPole);
    const [south, north] =
      tight.south > 0 ? [tight.south - margin, 90] : [-90, tight.north + margin];
    return { west: -180, south, east: 180, north };
  }
  const margin = marginMetres(Math.max(...sizeMetres(tight)));
  const across = Math.min(
    margin / metresPerDegreeEast(tight),
    (360 - (tight.east - tight.west)) / 2,
  );
  return {
    west: tight.west - across,
    south: Math.max(-90, tight.south - margin / METRES_PER_DEGREE),
    east: tight.east + across,
    north: Math.min(90, tight.north + margin / METRES_PER_DEGREE),
  };
}

export function extentOfArea(area: Area): Extent {
  const [nearLon] = area[0][0][0];
  const bounds = boundsOf(area.flatMap(([outline]) => unwrapRing(outline, nearLon)));
  return { ...bounds, east: Math.min(bounds.east, bounds.west + 360) };
}

/** A cell size of two significant digits that covers the extent in at most `cells` cells. */
export function cellMetresFor(extent: Extent, cells: number): number {
  const [width, height] = sizeMetres(extent);
  // The root of (width / size + 1) × (height / size + 1) = cells: each side is rounded up.
  const sides = width + height;
  const spare = Math.max(1, cells - 1);
  const exact = (sides + Math.sqrt(sides ** 2 + 4 * spare * width * height)) / (2 * spare) || 1;
  const digit = 10 ** (Math.floor(Math.log10(exact)) - 1);
  return Number((Math.ceil(exact / digit) * digit).toPrecision(2));
}

/** Covers the extent, centred on it, with cells that are square at its middle latitude. */
export function gridOver(extent: Extent, cellMetres: number, mostCells: number = MOST_CELLS): Grid {
  const [columns, rows] = sizeMetres(extent).map((metres) =>
    Math.max(1, Math.ceil(metres / cellMetres - 1e-9)),
  );
  if (columns * rows > mostCells) {
    throw new InputError(
      `Cells of ${cellMetres} m make a grid of ${counted(columns * rows, 'cell')}, and the most is ${mostCells.toLocaleString('en-US')}.`,
      `Use cells of ${cellMetresFor(extent, mostCells)} m or more, or a smaller area.`,
    );
  }
  const cellWidthDegrees = Math.min(360 / columns, cellMetres / metresPerDegreeEast(extent));
  const cellHeightDegrees = Math.min(180 / rows, cellMetres / METRES_PER_DEGREE);
  const height = rows * cellHeightDegrees;
  return {
    west: unwrapLongitude((extent.west + extent.east - columns * cellWidthDegrees) / 2, 0),
    north: Math.max(height - 90, Math.min(90, (extent.south + extent.north + height) / 2)),
    cellWidthDegrees,
    cellHeightDegrees,
    columns,
    rows,
  };
}

/** The cells whose centres lie in the area, ascending; every cell where there is no area. */
export function cellsWithin(grid: Grid, area: Area | null): number[] {
  const cells = indices(grid.columns * grid.rows);
  if (!area) return cells;
  const isInside = insideTest(area);
  return cells.filter((cell) => isInside(cellCentre(grid, cell)));
}

/** A cell as a target, named by its row and column from 1: `r12c7`. */
export function cellSite(grid: Grid, cell: number): Site {
  return {
    id: `r${Math.floor(cell / grid.columns) + 1}c${(cell % grid.columns) + 1}`,
    position: cellCentre(grid, cell),
  };
}
