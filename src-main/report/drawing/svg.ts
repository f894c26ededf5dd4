/** Drawings are SVG in points, kept to what browsers, PDFKit and resvg all draw alike. */

import { INKS, type Drawing } from '../../../src-shared/presentation/report-document.ts';
import { escapeMarkup } from '../../export/markup.ts';
import { fontRuns, TEXT_FONT } from '../fonts.ts';

export type Attributes = Readonly<Record<string, string | number>>;
export type Point = readonly [x: number, y: number];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Markup drawn down from the origin, with the room that it takes. */
export type Fragment = { readonly markup: string; readonly height: number };

const FONT_PT = 8;
export const LINE_PT = 10;
const rounded = (value: number): number => Math.round(value * 100) / 100;

/** `content` is markup. Users' text goes through `label`. */
export function element(
  tag: string,
  attributes: Attributes,
  content: string | readonly string[] = '',
): string {
  const written = Object.entries(attributes).map(
    ([name, value]) =>
      ` ${name}="${typeof value === 'number' ? rounded(value) : escapeMarkup(value)}"`,
  );
  return `<${tag}${written.join('')}>${[content].flat().join('')}</${tag}>`;
}

export function drawingOf(
  width: number,
  height: number,
  content: string | readonly string[],
  fill: string = '#fff',
): Drawing {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    'font-family': `${TEXT_FONT}, Arial, sans-serif`,
    'font-size': FONT_PT,
  };
  const ground = rectangle({ left: 0, top: 0, width, height }, { fill });
  return { width, height, svg: element('svg', attributes, [ground, content].flat()) };
}

/** `y` is the middle of the letters. */
export function label([x, y]: Point, text: string, attributes: Attributes = {}): string {
  const runs = fontRuns(text).map(({ text: run, font }) =>
    font === TEXT_FONT
      ? escapeMarkup(run)
      : element('tspan', { 'font-family': `'${font}', sans-serif` }, escapeMarkup(run)),
  );
  return element(
    'text',
    { x, y: y + 0.35 * Number(attributes['font-size'] ?? FONT_PT), fill: INKS.text, ...attributes },
    runs,
  );
}

export const [CENTRED, TO_RIGHT] = [{ 'text-anchor': 'middle' }, { 'text-anchor': 'end' }];

/** A generous guess, for laying out legends. */
export function textWidth(text: string): number {
  return fontRuns(text).reduce(
    (width, run) => width + run.text.length * FONT_PT * (run.font === TEXT_FONT ? 0.53 : 1),
    0,
  );
}

export function shortened(text: string, width: number): string {
  const characters = [...text];
  while (textWidth(characters.join('')) > width) characters.splice(-2, 2, '…');
  return characters.join('');
}

export function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, width));
  }
  return lines;
}

export function pathThrough(points: readonly Point[]): string {
  return `M${points.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}`;
}

export function strokedPath(d: string, stroke: string, width: number, more?: Attributes): string {
  return element('path', { d, fill: 'none', stroke, 'stroke-width': width, ...more });
}

export const ROUND_JOINS = { 'stroke-linejoin': 'round' };

export function line(
  points: readonly Point[],
  stroke: string,
  width: number,
  more?: Attributes,
): string {
  return strokedPath(pathThrough(points), stroke, width, { ...ROUND_JOINS, ...more });
}

export function segment(from: Point, to: Point, stroke: string, width: number): string {
  return line([from, to], stroke, width);
}

export function rectangle({ left, top, width, height }: Box, attributes: Attributes): string {
  return element('rect', { x: left, y: top, width, height, ...attributes });
}

export function disc([cx, cy]: Point, r: number, attributes: Attributes): string {
  return element('circle', { cx, cy, r, ...attributes });
}

export function clipped(id: string, outline: string, content: string | readonly string[]): string {
  return (
    element('clipPath', { id }, outline) + element('g', { 'clip-path': `url(#${id})` }, content)
  );
}

export function moved([x, y]: Point, content: string | readonly string[]): string {
  return element('g', { transform: `translate(${rounded(x)} ${rounded(y)})` }, content);
}
