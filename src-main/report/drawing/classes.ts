import {
  colourOf,
  roundTicks,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/colours.ts';
import { INKS } from '../../../src-shared/report-document.ts';
import { tickText } from './axes.ts';
import { CENTRED, label, rectangle, shortened } from './svg.ts';

/** Colours between round breaks. The first and the last class are open-ended. */
export interface Classes {
  readonly title: string;
  readonly breaks: readonly number[];
  readonly colours: readonly string[];
}

export const LEGEND_HEIGHT_PT = 36;

export function classesOf(title: string, scale: ColourScale, range: ValueRange): Classes {
  const breaks = roundTicks(range, 7);
  const last = breaks.length - 2;
  return {
    title,
    breaks,
    colours: breaks.slice(1).map((_, at) => colourOf(at, scale, { min: 0, max: last })),
  };
}

export function classColour({ breaks, colours }: Classes, value: number): string {
  return colours[breaks.slice(1, -1).filter((edge) => value >= edge).length];
}

export function legendOf({ title, breaks, colours }: Classes, width: number): string {
  const [inset, step] = [10, (width - 20) / colours.length];
  return [
    label([inset, 6], shortened(title, width)),
    ...colours.map((fill, at) =>
      rectangle({ left: inset + at * step, top: 13, width: step, height: 8 }, { fill }),
    ),
    rectangle(
      { left: inset, top: 13, width: width - 2 * inset, height: 8 },
      { fill: 'none', stroke: INKS.rule, 'stroke-width': 0.5 },
    ),
    ...breaks.map((edge, at) =>
      label([inset + at * step, 28], tickText(edge), {
        ...CENTRED,
        fill: INKS.muted,
        'font-size': 7,
      }),
    ),
  ].join('');
}
