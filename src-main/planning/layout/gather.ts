import type { Site } from '../../../src-shared/domain/geography.ts';
import { boundsOf } from '../../network/grid.ts';
import { centreOf, offsetKm, positionsOf } from '../../network/sphere.ts';
import { mean } from '../../numerics/statistics.ts';

interface Spot<Item> {
  readonly item: Item;
  readonly at: readonly [east: number, north: number];
}

function fromTheMiddle<Item>(spots: readonly Spot<Item>[]): Item[] {
  const [east, north] = [0, 1].map((axis) => mean(spots.map(({ at }) => at[axis])));
  const away = ({ at }: Spot<Item>): number => (at[0] - east) ** 2 + (at[1] - north) ** 2;
  return spots.toSorted((a, b) => away(a) - away(b)).map(({ item }) => item);
}

function divide<Item>(spots: Spot<Item>[], parts: number): Item[][] {
  if (parts === 1) return [fromTheMiddle(spots)];
  const { west, south, east, north } = boundsOf(spots.map(({ at }) => at));
  const axis = east - west > north - south ? 0 : 1;
  spots.sort((a, b) => a.at[axis] - b.at[axis]);
  const firstParts = Math.floor(parts / 2);
  const cut = Math.round((spots.length * firstParts) / parts);
  return [
    ...divide(spots.slice(0, cut), firstParts),
    ...divide(spots.slice(cut), parts - firstParts),
  ];
}

/**
 * Divides items among at most so many compact districts of equal counts, each listed from its
 * middle outwards. Sites without a position are grouped in the order given.
 */
export function gather<Item extends { readonly site: Site }>(
  items: readonly Item[],
  most: number,
): Item[][] {
  if (items.length <= most) return items.map((item) => [item]);
  const centre = centreOf(positionsOf(items.map(({ site }) => site)));
  const spots = items.map((item) => ({ item, at: offsetKm(centre, item.site.position ?? centre) }));
  return divide(spots, most);
}
