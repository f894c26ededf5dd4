import type { RoadDrawing } from '../../../src-shared/domain/roads.ts';
import { INKS } from '../../../src-shared/presentation/report-document.ts';
import {
  roadWidthFor,
  SIDE_GAP_SHARE,
  THIN_SHARE,
} from '../../../src-shared/presentation/road-style.ts';
import { indices, sum } from '../../numerics/statistics.ts';
import { classColour, type Classes } from './classes.ts';
import { thinned, type MapFrame } from './map-frame.ts';
import type { MapLayer } from './map-layers.ts';
import { pathThrough, type Point, ROUND_JOINS, segment, strokedPath } from './svg.ts';

const PLAIN_COLOUR = '#9aa7b4';
const [THINNEST_PT, WIDEST_PT] = [0.25, 2.2];

/** A value for each stretch. Those marked with 1 are drawn thin. */
interface Colouring {
  readonly values: Float32Array;
  readonly classes: Classes;
  readonly extrapolated?: Float32Array;
}

function pathsIn(frame: MapFrame, { origin, corners, starts }: RoadDrawing): Point[][] {
  return indices(starts.length - 1).map((path) =>
    thinned(
      frame,
      indices(starts[path + 1] - starts[path]).map((corner) => {
        const at = 2 * (starts[path] + corner);
        return frame.locate({ lon: origin.lon + corners[at], lat: origin.lat + corners[at + 1] });
      }),
    ),
  );
}

const lengthOf = (points: readonly Point[]): number =>
  sum(points.slice(1).map(([x, y], at) => Math.hypot(x - points[at][0], y - points[at][1])));

/** So many points to the right of the direction of travel. */
function beside(points: readonly Point[], offset: number): Point[] {
  return points.map(([x, y], at) => {
    const [[fromX, fromY], [toX, toY]] = [points[at - 1] ?? [x, y], points[at + 1] ?? [x, y]];
    const scale = offset / (Math.hypot(toX - fromX, toY - fromY) || 1);
    return [x - scale * (toY - fromY), y + scale * (toX - fromX)];
  });
}

/** The stretches, with the two directions side by side. Without a colouring, the roads as they lie. */
export function roadLayer(drawing: RoadDrawing, colouring?: Colouring): MapLayer {
  const { values, classes, extrapolated } = colouring ?? {};
  const sample = (colour: string): string => segment([-7, 0], [7, 0], colour, 0.6);
  const key = extrapolated?.includes(1)
    ? { text: 'Extrapolated', symbol: sample(INKS.text) }
    : undefined;
  return {
    key: colouring ? key : { text: 'Road', symbol: sample(PLAIN_COLOUR) },
    draw(frame) {
      const paths = pathsIn(frame, drawing);
      const roomPt = roadWidthFor(frame.width * frame.height, sum(paths.map(lengthOf)));
      const widthPt = Math.min(WIDEST_PT, Math.max(THINNEST_PT, roomPt));
      const strokes = paths.flatMap((points, path) => {
        const stretch = drawing.stretches[path];
        const value = values?.[stretch] ?? NaN;
        const isPlain = !classes || Number.isNaN(value);
        const width = isPlain || extrapolated?.[stretch] ? THIN_SHARE * widthPt : widthPt;
        const offset = isPlain ? 0 : drawing.sides[path] * (width / 2 + SIDE_GAP_SHARE * widthPt);
        const colour = isPlain ? PLAIN_COLOUR : classColour(classes, value);
        return points.length > 1 ? { d: pathThrough(beside(points, offset)), colour, width } : [];
      });
      return [...Map.groupBy(strokes, ({ colour, width }) => `${colour} ${width}`).values()]
        .sort(([a], [b]) => a.width - b.width)
        .map((alike) =>
          strokedPath(alike.map(({ d }) => d).join(''), alike[0].colour, alike[0].width, {
            ...ROUND_JOINS,
            'stroke-linecap': 'round',
          }),
        )
        .join('');
    },
  };
}
