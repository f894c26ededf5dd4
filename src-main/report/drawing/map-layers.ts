import { contours } from 'd3-contour';
import type { Position } from '../../../src-shared/domain/geography.ts';
import type { Grid } from '../../../src-shared/domain/raster.ts';
import { CROSS_OUTLINE } from '../../../src-shared/presentation/cross.ts';
import type { SiteMarker } from '../../../src-shared/presentation/plan-figures.ts';
import { INKS } from '../../../src-shared/presentation/report-document.ts';
import { unwrapLongitude } from '../../network/sphere.ts';
import { classColour, type Classes } from './classes.ts';
import type { KeyEntry } from './key.ts';
import { thinned, type MapFrame } from './map-frame.ts';
import {
  CENTRED,
  clipped,
  disc,
  element,
  label,
  moved,
  pathThrough,
  segment,
  type Point,
} from './svg.ts';

export interface MapLayer {
  draw(frame: MapFrame): string;
  readonly key?: KeyEntry;
}

export const PLAN_COLOUR = '#c2410c';
const OUTLINE = { stroke: INKS.text, 'stroke-width': 0.5 };

/** For each level, the path around the cells that hold at least that. */
function pathsAtLeast(
  frame: MapFrame,
  grid: Grid,
  values: Float32Array,
  levels: readonly number[],
): string[] {
  const halfWidth = (grid.columns * grid.cellWidthDegrees) / 2;
  const west = unwrapLongitude(grid.west + halfWidth, frame.centreLon) - halfWidth;
  const place = ([x, y]: number[]): Point =>
    frame.project(west + x * grid.cellWidthDegrees, grid.north - y * grid.cellHeightDegrees);
  const [tracer, cells] = [contours().size([grid.columns, grid.rows]), [...values]];
  return levels.map((level) =>
    tracer
      .contour(cells, level)
      .coordinates.flat()
      .map((ring) => thinned(frame, ring.map(place)))
      .filter((ring) => ring.length > 2)
      .map((ring) => `${pathThrough(ring)}Z`)
      .join(''),
  );
}

/** Filled contours, through which the basemap shows. */
export function fieldLayer(
  grid: Grid,
  values: Float32Array,
  { breaks, colours }: Classes,
): MapLayer {
  return {
    draw(frame) {
      const paths = pathsAtLeast(frame, grid, values, [-Number.MAX_VALUE, ...breaks.slice(1, -1)]);
      const bands = paths.map(
        (d, at) => d && element('path', { d: d + (paths[at + 1] ?? ''), fill: colours[at] }),
      );
      return element('g', { 'fill-rule': 'evenodd', 'fill-opacity': 0.82 }, bands);
    },
  };
}

const hatching = (width: number, height: number): string =>
  Array.from({ length: (width + height) / 4 }, (_, at) =>
    segment([4 * at, 0], [4 * at - height, height], INKS.text, 0.3),
  ).join('');

export function extrapolatedLayer(grid: Grid, marks: Float32Array): MapLayer {
  if (!marks.includes(1)) return { draw: () => '' };
  return {
    key: {
      text: 'Extrapolated',
      symbol: [-4, 0, 4].map((x) => segment([x + 3, -4], [x - 3, 4], INKS.text, 0.4)).join(''),
    },
    draw(frame) {
      const [d] = pathsAtLeast(frame, grid, marks, [0.5]);
      return d && clipped('beyond', element('path', { d }), hatching(frame.width, frame.height));
    },
  };
}

/** Smaller where there are many, so that they stay apart. */
const radiusFor = (count: number, frame: MapFrame, largest: number): number =>
  Math.max(0.8, Math.min(largest, (largest * frame.width) / 48 / Math.sqrt(count)));

export function dotLayer(
  text: string,
  positions: readonly Position[],
  fill: string,
  largest: number = 2.2,
): MapLayer {
  return {
    key:
      positions.length > 0 ? { text, symbol: disc([0, 0], 2.4, { fill, ...OUTLINE }) } : undefined,
    draw: (frame) =>
      element(
        'g',
        { fill, ...OUTLINE },
        positions.map((position) =>
          disc(frame.locate(position), radiusFor(positions.length, frame, largest), {}),
        ),
      ),
  };
}

/** A smaller cross reads as a dot. */
const LEAST_CROSS_PT = 2;

function cross([x, y]: Point, radius: number, fill: string): string {
  const size = Math.max(LEAST_CROSS_PT, radius);
  const corners = CROSS_OUTLINE.map(([right, down]): Point => [x + size * right, y + size * down]);
  return element('path', { d: `${pathThrough(corners)}Z`, fill, ...OUTLINE });
}

/** `among` is the number of symbols that these are to match in size. */
export function crossLayer(
  text: string,
  positions: readonly Position[],
  fill: string,
  largest: number = 2.2,
  among: number = positions.length,
): MapLayer {
  return {
    key: positions.length > 0 ? { text, symbol: cross([0, 0], 2.6, fill) } : undefined,
    draw: (frame) =>
      positions
        .map((at) => cross(frame.locate(at), radiusFor(among, frame, largest), fill))
        .join(''),
  };
}

/** The greatest values are drawn last, and so on top. */
export function valueLayer(
  points: readonly { position: Position; value: number; isCross?: boolean }[],
  classes: Classes,
): MapLayer {
  return {
    draw: (frame) =>
      points
        .toSorted((a, b) => a.value - b.value)
        .map(({ position, value, isCross }) => {
          const [at, fill] = [frame.locate(position), classColour(classes, value)];
          const radius = radiusFor(points.length, frame, 5);
          return isCross ? cross(at, radius, fill) : disc(at, radius, { fill, ...OUTLINE });
        })
        .join(''),
  };
}

export function rankLayer(text: string, markers: readonly SiteMarker[]): MapLayer {
  const badge = (rank: number): string =>
    disc([0, 0], 5.5, { fill: PLAN_COLOUR, stroke: '#fff', 'stroke-width': 0.8 }) +
    label([0, 0], String(rank), { ...CENTRED, fill: '#fff', 'font-size': rank > 99 ? 5 : 7 });
  return {
    key: { text, symbol: badge(1) },
    draw: (frame) =>
      markers
        .toReversed()
        .map(({ site, position, beside }) => {
          const [x, y] = frame.locate(position);
          return moved([x + 11 * beside, y], badge(site.rank));
        })
        .join(''),
  };
}
