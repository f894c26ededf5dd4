import { seriesColour } from '../../../src-shared/presentation/colours.ts';
import { TEXT_WIDTH_PT, type Drawing } from '../../../src-shared/presentation/report-document.ts';
import { marginOf, plotIn, type Axis } from './axes.ts';
import { keyOf } from './key.ts';
import { disc, drawingOf, line, moved, rectangle, type Box, type Point } from './svg.ts';

export interface Curve {
  readonly name: string;
  readonly colour: string;
  /** NaN breaks the line. `deviation` draws a whisker. */
  readonly points: readonly {
    readonly x: number;
    readonly y: number;
    readonly deviation?: number | null;
  }[];
  readonly isDashed?: boolean;
  /** Left out, it is a line, with dots if they are few. */
  readonly marks?: 'dots' | 'line';
}

/** A stretch of x to tint, with its name in the key. */
interface Span {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

const SPAN_TINT = { fill: seriesColour(4), 'fill-opacity': 0.2 };
/** A span of one step would otherwise have no width. */
const LEAST_SPAN_PT = 4;
const MOST_MARKED_POINTS = 40;
const KEY_STROKE = [-7, 7].map((x): Point => [x, 0]);

/** One coordinate of every point, for an axis to enclose. */
export function valuesAlong(axis: 'x' | 'y', curves: readonly Pick<Curve, 'points'>[]): number[] {
  return curves.flatMap(({ points }) => points.map((point) => point[axis]));
}

function stroke(points: readonly Point[], { colour, isDashed }: Curve): string {
  return line(points, colour, 1.1, isDashed ? { 'stroke-dasharray': '3 2' } : {});
}

function curveMarkup(curve: Curve, place: (x: number, y: number) => Point): string[] {
  const stretches: Point[][] = [[]];
  for (const { x, y } of curve.points) {
    if (Number.isNaN(y)) stretches.push([]);
    else stretches[stretches.length - 1].push(place(x, y));
  }
  const marked = (curve.marks ? curve.marks === 'line' : curve.points.length > MOST_MARKED_POINTS)
    ? []
    : curve.points.filter(({ y }) => !Number.isNaN(y));
  return [
    ...stretches
      .filter((points) => points.length > 1 && curve.marks !== 'dots')
      .map((points) => stroke(points, curve)),
    // A value between two gaps has no line to show it.
    ...stretches
      .filter((points) => points.length === 1 && marked.length === 0)
      .map(([point]) => disc(point, 0.8, { fill: curve.colour })),
    ...marked.flatMap(({ x, y, deviation }) => [
      deviation ? line([place(x, y - deviation), place(x, y + deviation)], curve.colour, 0.7) : '',
      disc(place(x, y), 2, { fill: curve.colour }),
    ]),
  ];
}

function spanMarkup({ top, height }: Box, left: number, right: number): string {
  const width = Math.max(LEAST_SPAN_PT, right - left);
  return rectangle({ left: (left + right - width) / 2, top, width, height }, SPAN_TINT);
}

export function lineChart(
  across: Axis,
  up: Axis,
  curves: readonly Curve[],
  plotHeight: number = 130,
  span?: Span,
): Drawing {
  const left = marginOf(up);
  const box = { left, top: 6, width: TEXT_WIDTH_PT - 26 - left, height: plotHeight };
  const { markup, place } = plotIn(box, across, up);
  const entries = curves.map((curve) => ({
    text: curve.name,
    symbol:
      curve.marks === 'dots' ? disc([0, 0], 2, { fill: curve.colour }) : stroke(KEY_STROKE, curve),
  }));
  const swatch = rectangle({ left: -7, top: -4, width: 14, height: 8 }, SPAN_TINT);
  const key = keyOf(span ? [...entries, { text: span.name, symbol: swatch }] : entries, box.width);
  const keyTop = plotHeight + 38;
  return drawingOf(TEXT_WIDTH_PT, keyTop + key.height, [
    span ? spanMarkup(box, place(span.from, 0)[0], place(span.to, 0)[0]) : '',
    markup,
    ...curves.toReversed().flatMap((curve) => curveMarkup(curve, place)),
    moved([box.left, keyTop], key.markup),
  ]);
}
