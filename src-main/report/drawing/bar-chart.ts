import {
  INKS,
  TEXT_WIDTH_PT,
  type Drawing,
} from '../../../src-shared/presentation/report-document.ts';
import { figure } from '../../../src-shared/presentation/words.ts';
import { numberAxis, plotIn } from './axes.ts';
import { drawingOf, label, line, rectangle, TO_RIGHT } from './svg.ts';

export interface Bar {
  readonly name: string;
  readonly value: number;
  readonly deviation: number | null;
  readonly isChosen: boolean;
}

const [ROW_PT, NAMES_PT, QUIET_BAR] = [19, 92, '#a9b8c7'];

/** Horizontal bars from zero, with whiskers of one deviation. */
export function barChart(title: string, bars: readonly Bar[]): Drawing {
  const box = {
    left: NAMES_PT,
    top: 2,
    width: TEXT_WIDTH_PT - NAMES_PT - 34,
    height: ROW_PT * bars.length + 4,
  };
  const across = numberAxis(title, [
    0,
    ...bars.map(({ value, deviation }) => value + (deviation ?? 0)),
  ]);
  const { markup, place } = plotIn(box, across, { title: '', min: 0, max: 1, ticks: [] });
  const rows = bars.flatMap(({ name, value, deviation, isChosen }, row) => {
    const y = box.top + ROW_PT * (row + 0.5);
    const [low, end, high] = [-1, 0, 1].map(
      (side) => place(Math.max(0, value + side * (deviation ?? 0)), 0)[0],
    );
    return [
      label([box.left - 6, y], name, TO_RIGHT),
      rectangle(
        { left: box.left, top: y - 6, width: end - box.left, height: 12 },
        { fill: isChosen ? '#3d8cc4' : QUIET_BAR },
      ),
      deviation
        ? line(
            [
              [low, y - 3],
              [low, y + 3],
              [low, y],
              [high, y],
              [high, y - 3],
              [high, y + 3],
            ],
            INKS.text,
            0.7,
          )
        : '',
      label([high + 5, y], figure(value)),
    ];
  });
  return drawingOf(TEXT_WIDTH_PT, box.height + 34, [markup, ...rows]);
}
