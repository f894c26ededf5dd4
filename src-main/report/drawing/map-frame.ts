import type { Extent } from '../../../src-shared/domain/raster.ts';
import { KM_PER_DEGREE, unwrapLongitude } from '../../network/sphere.ts';
import type { Point } from './svg.ts';

/** A window on the Web Mercator square, which runs from 0 to 1 east and south. */
export interface MapFrame {
  readonly width: number;
  readonly height: number;
  /** Points across the whole world. */
  readonly worldSize: number;
  /** The north-west corner on the square. */
  readonly origin: Point;
  readonly centreLon: number;
  readonly metresPerPoint: number;
  /** Takes the longitude as it is, so that a line may run on past 180°. */
  project(lon: number, lat: number): Point;
  /** Takes the longitude that is nearest to the frame. */
  locate(position: { readonly lat: number; readonly lon: number }): Point;
}

const [RADIANS, FARTHEST_LAT] = [Math.PI / 180, 89.9];
/** Beside a pole's last degree, the projection leaves next to nothing of the extent's own margin. */
const POLAR_MARGIN = 0.06;

function mercator(lon: number, lat: number): Point {
  const radians = Math.min(FARTHEST_LAT, Math.max(-FARTHEST_LAT, lat)) * RADIANS;
  return [lon / 360 + 0.5, 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)];
}

/** As tall as the extent needs, within `tallest`. */
export function frameAround(
  { west, south, east, north }: Extent,
  width: number,
  tallest: number,
): MapFrame {
  const [[left, upper], [right, lower]] = [mercator(west, north), mercator(east, south)];
  const margin = Math.max(north, -south) > FARTHEST_LAT ? POLAR_MARGIN : 0;
  const [top, bottom] = [upper - margin, lower + margin];
  const worldSize = Math.min(width / (right - left), tallest / (bottom - top));
  const height = Math.round(Math.max(0.7 * tallest, worldSize * (bottom - top)));
  const origin = [
    (left + right - width / worldSize) / 2,
    (top + bottom - height / worldSize) / 2,
  ] as const;
  const centreLon = (west + east) / 2;
  const project = (lon: number, lat: number): Point => {
    const [x, y] = mercator(lon, lat);
    return [(x - origin[0]) * worldSize, (y - origin[1]) * worldSize];
  };
  return {
    width,
    height,
    worldSize,
    origin,
    centreLon,
    metresPerPoint:
      (360_000 * KM_PER_DEGREE * Math.cos(((south + north) / 2) * RADIANS)) / worldSize,
    project,
    locate: ({ lat, lon }) => project(unwrapLongitude(lon, centreLon), lat),
  };
}

/** The longitude and latitude of a point of the frame. */
function unproject({ origin, worldSize }: MapFrame, [x, y]: Point): [lon: number, lat: number] {
  const [east, south] = [origin[0] + x / worldSize, origin[1] + y / worldSize];
  return [(east - 0.5) * 360, Math.atan(Math.sinh((0.5 - south) * 2 * Math.PI)) / RADIANS];
}

export function extentOf(frame: MapFrame): Extent {
  const [[west, north], [east, south]] = [
    unproject(frame, [0, 0]),
    unproject(frame, [frame.width, frame.height]),
  ];
  return { west, south, east, north };
}

/** Drops the points that cannot be seen or told apart, and gives none for a shape out of sight. */
export function thinned({ width, height }: MapFrame, points: readonly Point[]): Point[] {
  const sideOf = ([x, y]: Point): number =>
    +(x < -2) | (+(x > width + 2) << 1) | (+(y < -2) << 2) | (+(y > height + 2) << 3);
  const sides = points.map(sideOf);
  if (sides.reduce((shared, side) => shared & side, 15) !== 0) return [];
  let last = 0;
  return points.filter((point, at) => {
    const isEnd = at === 0 || at === points.length - 1;
    const isUnseen = !isEnd && (sides[last] & sides[at] & sides[at + 1]) !== 0;
    const isNear =
      !isEnd && Math.hypot(point[0] - points[last][0], point[1] - points[last][1]) < 0.5;
    if (isUnseen || isNear) return false;
    last = at;
    return true;
  });
}
