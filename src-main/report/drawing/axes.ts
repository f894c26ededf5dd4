import { DateTime } from 'luxon';
import { roundTicks } from '../../../src-shared/presentation/colours.ts';
import { INKS } from '../../../src-shared/presentation/report-document.ts';
import {
  CENTRED,
  element,
  label,
  moved,
  segment,
  textWidth,
  TO_RIGHT,
  type Box,
  type Point,
} from './svg.ts';

export interface Axis {
  readonly title: string;
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
}

export const tickText = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 7 });

/** Encloses the values between round ticks. */
export function numberAxis(title: string, values: Iterable<number>, { whole = false } = {}): Axis {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const ticks = roundTicks({ min: sorted.at(0) ?? 0, max: sorted.at(-1) ?? 1 });
  return {
    title,
    min: ticks[0],
    max: ticks[ticks.length - 1],
    ticks: ticks
      .filter((at) => !whole || Number.isInteger(at))
      .map((at) => ({ at, text: tickText(at) })),
  };
}

const TIME_STEPS = [
  { unit: 'year', counts: [50, 10, 5, 2, 1], format: 'yyyy' },
  { unit: 'month', counts: [6, 3, 2, 1], format: 'LLL yyyy' },
  { unit: 'day', counts: [14, 7, 4, 2, 1], format: 'd LLL' },
  { unit: 'hour', counts: [12, 6, 3, 1], format: 'd LLL HH:mm' },
  { unit: 'minute', counts: [30, 10, 5, 1], format: 'HH:mm' },
] as const;
const FEWEST_TIME_TICKS = 4;

/** Ticks at the longest calendar step that gives a few of them. */
export function timeAxis(min: number, max: number, zone: string): Axis {
  const first = DateTime.fromMillis(min, { zone, locale: 'en-GB' });
  let ticks: Axis['ticks'] = [];
  for (const { unit, counts, format } of TIME_STEPS) {
    for (const count of counts) {
      if (ticks.length >= FEWEST_TIME_TICKS) break;
      const times: DateTime[] = [];
      for (let time = first.startOf(unit); +time <= max; time = time.plus({ [unit]: count }))
        times.push(time);
      ticks = times
        .filter((time) => +time >= min)
        .map((time) => ({ at: +time, text: time.toFormat(format) }));
    }
  }
  return { title: `Time (${zone})`, min, max, ticks };
}

export interface Plot {
  /** Grid lines, ticks and titles. */
  readonly markup: string;
  place(x: number, y: number): Point;
}

/** What an upright axis needs to the left of its box, for its ticks and title. */
export const marginOf = ({ ticks }: Axis): number =>
  Math.max(46, ...ticks.map(({ text }) => textWidth(text) + 21));

/** Leave 32 points below the box, and `marginOf(up)` to its left. */
export function plotIn({ left, top, width, height }: Box, across: Axis, up: Axis): Plot {
  const share = ({ min, max }: Axis, value: number): number => (value - min) / (max - min || 1);
  const place = (x: number, y: number): Point => [
    left + width * share(across, x),
    top + height * (1 - share(up, y)),
  ];
  const [right, bottom, muted] = [left + width, top + height, { fill: INKS.muted }];
  const markup = [
    ...up.ticks.flatMap(({ at, text }) => {
      const [, y] = place(0, at);
      return [
        segment([left, y], [right, y], INKS.rule, 0.5),
        label([left - 5, y], text, { ...TO_RIGHT, ...muted }),
      ];
    }),
    ...across.ticks.flatMap(({ at, text }) => {
      const [x] = place(at, 0);
      return [
        segment([x, bottom], [x, bottom + 3], INKS.muted, 0.5),
        label([x, bottom + 10], text, { ...CENTRED, ...muted }),
      ];
    }),
    segment([left, bottom], [right, bottom], INKS.muted, 0.6),
    label([left + width / 2, bottom + 24], across.title, CENTRED),
    moved(
      [left - marginOf(up) + 7, top + height / 2],
      element('g', { transform: 'rotate(-90)' }, label([0, 0], up.title, CENTRED)),
    ),
  ];
  return { markup: markup.join(''), place };
}
