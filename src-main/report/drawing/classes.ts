import {
  colourOf,
  roundTicks,
  type ColourScale,
  type ValueRange,
} from '../../../src-shared/presentation/colours.ts';
import { INKS } from '../../../src-shared/presentation/report-document.ts';
import { tickText } from './axes.ts';
import { label, LINE_PT, rectangle, wrapped, type Fragment } from './svg.ts';

/** Colours between round breaks. The first and the last class are open-ended. */
export interface Classes {
  readonly title: string;
  readonly breaks: readonly number[];
  readonly colours: readonly string[];
}

const CLASS_PT = 10;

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

/** A column of colours under its title, the greatest on top. */
export function legendOf({ title, breaks, colours }: Classes, width: number): Fragment {
  const lines = wrapped(title, width);
  const top = LINE_PT * lines.length + 7;
  const edgeAt = (edge: number): number => top + (colours.length - edge) * CLASS_PT;
  const markup = [
    ...lines.map((text, at) => label([0, LINE_PT * (at + 0.5)], text)),
    ...colours.map((fill, at) =>
      rectangle({ left: 0, top: edgeAt(at + 1), width: 14, height: CLASS_PT }, { fill }),
    ),
    rectangle(
      { left: 0, top, width: 14, height: edgeAt(0) - top },
      { fill: 'none', stroke: INKS.rule, 'stroke-width': 0.5 },
    ),
    ...breaks.map((edge, at) =>
      label([18, edgeAt(at)], tickText(edge), { fill: INKS.muted, 'font-size': 7 }),
    ),
  ];
  return { markup: markup.join(''), height: edgeAt(0) + 10 };
}
