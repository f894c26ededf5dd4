import { indices } from '../numerics/statistics.ts';

export function tally<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Of equally common items, the one that came last: a table's body follows its titles. */
export function mostCommon<Item>(items: Iterable<Item>): Item | undefined {
  let best: [Item | undefined, number] = [undefined, 0];
  for (const entry of tally(items)) if (entry[1] >= best[1]) best = entry;
  return best[0];
}

/** 0 for no items. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => unknown): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

/** The first of the items with the highest score, if that is above 0. */
export function bestOf<Item>(
  items: Iterable<Item>,
  scoreOf: (item: Item) => number,
): Item | undefined {
  let best: [Item | undefined, number] = [undefined, 0];
  for (const item of items) {
    const score = scoreOf(item);
    if (score > best[1]) best = [item, score];
  }
  return best[0];
}

/** About `count` items. The stride is irrational, so it falls in with no sensor, hour or gap. */
export function spacedSample<Item>(items: ArrayLike<Item>, count: number): Item[] {
  const stride = items.length <= count ? 1 : items.length / count + Math.SQRT1_2;
  return indices(Math.floor(items.length / stride)).map((at) => items[Math.floor(at * stride)]);
}
