import { label, moved, textWidth, type Fragment } from './svg.ts';

export interface KeyEntry {
  /** Drawn about the origin, at most 14 wide. */
  readonly symbol: string;
  readonly text: string;
}

const ROW_PT = 13;

/** Symbols with their meanings, in as many rows as they need. */
export function keyOf(entries: readonly KeyEntry[], width: number): Fragment {
  let [x, y] = [0, 0];
  const items = entries.map(({ symbol, text }) => {
    const itemWidth = 28 + textWidth(text);
    if (x > 0 && x + itemWidth > width) [x, y] = [0, y + ROW_PT];
    x += itemWidth;
    return moved([x - itemWidth + 7, y + ROW_PT / 2], [symbol, label([11, 0], text)]);
  });
  return { markup: items.join(''), height: entries.length > 0 ? y + ROW_PT : 0 };
}
