/** The periods of one station's rows in a table. */
import type { ImportContext } from '../context.ts';
import { DAY_MS } from '../times/stamp.ts';
import { areApart, type SitedStay, type StationStay } from './stays.ts';

const order = (a: number, b: number): number => Number(a > b) - Number(a < b);

/** Of the rows without a beginning, each follows the one that ends before it. */
export function withBeginnings(rows: readonly SitedStay[]): SitedStay[] {
  const ends = rows.flatMap(({ fromMs, toMs }) => (fromMs === -Infinity ? toMs : []));
  return rows.map((row) =>
    row.fromMs > -Infinity
      ? row
      : { ...row, fromMs: Math.max(...ends.filter((toMs) => toMs < row.toMs)) },
  );
}

/**
 * Where periods overlap, the one that began later holds, and the earlier resumes after it. A row
 * without a position holds only where no other does.
 */
export function withoutOverlaps(rows: readonly SitedStay[]): StationStay[] {
  const bounds = [...new Set(rows.flatMap(({ fromMs, toMs }) => [fromMs, toMs]))].sort(order);
  const isPlaced = ({ site }: SitedStay): number => Number(site.position !== null);
  const ranked = rows.toSorted((a, b) => isPlaced(b) - isPlaced(a) || order(b.fromMs, a.fromMs));
  const stays: SitedStay[] = [];
  bounds.slice(1).forEach((toMs, at) => {
    const fromMs = bounds[at];
    const site = ranked.find((row) => row.fromMs <= fromMs && fromMs < row.toMs)?.site;
    const last = stays.at(-1);
    if (last && last.site === site && last.toMs === fromMs)
      stays[stays.length - 1] = { ...last, toMs };
    else if (site) stays.push({ site, fromMs, toMs });
  });
  return stays.map((stay) => (isPlaced(stay) ? stay : { ...stay, site: null }));
}

/** Two rows far apart, for which the test holds. */
export function haveRivals(
  rows: readonly SitedStay[],
  test: (one: SitedStay, other: SitedStay) => boolean,
  context: ImportContext,
): boolean {
  return rows.some((one) =>
    rows.some((other) => test(one, other) && areApart(one.site, other.site, context)),
  );
}

export const beginTogether = (one: SitedStay, other: SitedStay): boolean =>
  one.fromMs === other.fromMs;

/** The day of a move is often written as the end of one period and the beginning of the next. */
export const overlap = (one: SitedStay, other: SitedStay): boolean =>
  one.fromMs < other.fromMs && one.toMs < Infinity && one.toMs > other.fromMs + DAY_MS;
