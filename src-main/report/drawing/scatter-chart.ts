import {
  INKS,
  TEXT_WIDTH_PT,
  type Drawing,
} from '../../../src-shared/presentation/report-document.ts';
import { numberAxis, plotIn } from './axes.ts';
import { disc, drawingOf, element, line } from './svg.ts';

const SIDE_PT = 190;
const MANY_POINTS = 500;

/** Estimates against readings on equal axes, with the line of perfect agreement. */
export function agreementChart(
  truth: Float32Array,
  estimate: Float32Array,
  titles: readonly [string, string],
): Drawing {
  const axis = numberAxis(titles[0], [...truth, ...estimate]);
  const box = { left: (TEXT_WIDTH_PT - SIDE_PT) / 2, top: 6, width: SIDE_PT, height: SIDE_PT };
  const { markup, place } = plotIn(box, axis, { ...axis, title: titles[1] });
  const [radius, opacity] = truth.length < MANY_POINTS ? [1.6, 0.6] : [1, 0.3];
  const dots = [...truth].map((reading, at) => disc(place(reading, estimate[at]), radius, {}));
  return drawingOf(TEXT_WIDTH_PT, SIDE_PT + 38, [
    markup,
    element('g', { fill: INKS.accent, 'fill-opacity': opacity }, dots),
    line([place(axis.min, axis.min), place(axis.max, axis.max)], INKS.text, 0.7, {
      'stroke-dasharray': '3 2',
    }),
  ]);
}
