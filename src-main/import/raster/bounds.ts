/** Between extents in degrees and windows of pixels. Edges curve, so both go by a lattice of points. */
import type { Extent } from '../../../src-shared/domain/raster.ts';
import { unwrapLongitude } from '../../network/sphere.ts';
import { indices } from '../../numerics/statistics.ts';
import type { PlanePoint } from '../places/crs.ts';
import type { Georeference } from './georeference.ts';

const INTERVALS = 48;
/** The lattice stays just off the edges, where a longitude may belong to the raster's other end. */
const INSET = 1e-9;
/** For what bulges between its points. */
const MARGIN = { pixels: 2, share: 0.005 };

/** `right` and `bottom` lie just outside it. */
export interface PixelWindow {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

type Range = [least: number, most: number];

function rangesOver(
  across: Range,
  down: Range,
  map: (u: number, v: number) => PlanePoint,
): Range[] {
  const along = ([from, to]: Range): number[] =>
    indices(INTERVALS + 1).map(
      (at) => from + (to - from) * ((at / INTERVALS) * (1 - 2 * INSET) + INSET),
    );
  const points = along(across)
    .flatMap((u) => along(down).map((v) => map(u, v)))
    .filter((point) => point.every(Number.isFinite));
  return [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
}

export function holds({ width, height }: Georeference, [column, row]: PlanePoint): boolean {
  return column >= 0 && column < width && row >= 0 && row < height;
}

export function extentOfRaster(place: Georeference): Extent {
  const { width, height, pixelOf, positionOf } = place;
  const middle = unwrapLongitude(positionOf(width / 2, height / 2).lon || 0, 0);
  const [[west, east], [south, north]] = rangesOver([0, width], [0, height], (column, row) => {
    const { lat, lon } = positionOf(column, row);
    return [unwrapLongitude(lon, middle), Math.max(-90, Math.min(90, lat))];
  });
  const holdsPole = (lat: number): boolean =>
    [-120, 0, 120].every((lon) => holds(place, pixelOf({ lat: 0.999999 * lat, lon })));
  const [hasSouth, hasNorth] = [holdsPole(-90), holdsPole(90)];
  const turn = west < -180 ? 360 : 0;
  return {
    south: hasSouth ? -90 : south,
    north: hasNorth ? 90 : north,
    ...((hasSouth || hasNorth) && east - west < 359.999
      ? { west: -180, east: 180 }
      : { west: west + turn, east: east + turn }),
  };
}

function padded([least, most]: Range, size: number): Range {
  const margin = MARGIN.pixels + MARGIN.share * Math.min(size, most - least);
  return [Math.max(0, Math.floor(least - margin)), Math.min(size, Math.ceil(most + margin))];
}

/** Two where the extent runs off one end of a raster of the world and onto the other. */
export function windowsOver(wanted: Extent, whole: Extent, place: Georeference): PixelWindow[] {
  const slack = MARGIN.share * (whole.north - whole.south);
  const lats: Range = [
    Math.max(wanted.south, whole.south - slack),
    Math.min(wanted.north, whole.north + slack),
  ];
  return [-360, 0, 360].flatMap((turn) => {
    const lons: Range = [
      Math.max(wanted.west + turn, whole.west),
      Math.min(wanted.east + turn, whole.east),
    ];
    if (lats[0] > lats[1] || lons[0] > lons[1]) return [];
    const [columns, rows] = rangesOver(lons, lats, (lon, lat) =>
      place.pixelOf({ lat, lon: unwrapLongitude(lon, 0) }),
    );
    const [[left, right], [top, bottom]] = [
      padded(columns, place.width),
      padded(rows, place.height),
    ];
    return left < right && top < bottom ? [{ left, top, right, bottom }] : [];
  });
}
