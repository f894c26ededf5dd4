/** The pieces that sections are built from. */

import stringWidth from 'string-width';
import type { Block, Drawing } from '../../src-shared/presentation/report-document.ts';
import { sum } from '../numerics/statistics.ts';

export const heading = (text: string): Block => ({ kind: 'heading', text });
export const paragraph = (...sentences: readonly string[]): Block => ({
  kind: 'paragraph',
  text: sentences.filter(Boolean).join(' '),
});
export const bullets = (items: readonly string[]): Block[] =>
  items.length > 0 ? [{ kind: 'bullets', items: [...items] }] : [];
export const figureBlock = (caption: string, drawing: Drawing): Block => ({
  kind: 'figure',
  caption,
  drawing,
});

/** Leaves out the facts that have no value. */
export function facts(values: Record<string, string>): Block {
  return { kind: 'facts', rows: Object.entries(values).filter(([, value]) => value !== '') };
}

const [PADDING_CHARACTERS, WIDEST_CHARACTERS] = [3, 40];

/** Each column is as wide as its cells and the longest word of its heading ask. */
export function tableBlock<Row>(
  caption: string,
  rows: readonly Row[],
  cells: Record<string, (row: Row) => string>,
): Block {
  const texts = rows.map((row) => Object.values(cells).map((cell) => cell(row)));
  const columns = Object.keys(cells).map((title, at) => {
    const own = texts.map((row) => row[at]);
    const widest = [...own, ...title.split(' '), title.slice(title.length / 2)].reduce(
      (most, text) => Math.max(most, stringWidth(text)),
      0,
    );
    const isNumeric =
      at > 0 && own.every((text) => /^(?:[-−\d.,± ]+%?|–)$/.test(text) && !/^0\d|, /.test(text));
    return {
      heading: title,
      isNumeric,
      width: PADDING_CHARACTERS + Math.min(WIDEST_CHARACTERS, widest),
    };
  });
  const total = sum(columns.map(({ width }) => width));
  return {
    kind: 'table',
    caption,
    rows: texts,
    columns: columns.map(({ width, ...column }) => ({ ...column, widthShare: width / total })),
  };
}
