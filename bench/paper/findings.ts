/** The page's verdicts, each worked out from the figures. */

import { figure, listed, percent } from '../../src-shared/presentation/words.ts';
import { mean } from '../../src-main/numerics/statistics.ts';
import { MAIN_SEED, type Experiment } from './experiments.ts';

export interface Row extends Experiment {
  /** Our mean absolute error, by seed. A seed that has not been run has none. */
  readonly measured: Readonly<Partial<Record<number, number>>>;
}

/** Our error and the paper's on the same splits. */
interface Pair {
  readonly title: string;
  readonly ours: number;
  readonly theirs: number;
}

export const errorText = (error: number): string => figure(error, 4);

export function differenceText({ ours, theirs }: Omit<Pair, 'title'>): string {
  return (ours < theirs ? '−' : '+') + percent(Math.abs(ours / theirs - 1), 1);
}

/** The mean over the seeds, or nothing if one of them is missing. */
export function meanOver(seeds: readonly number[], errors: Row['measured']): number | undefined {
  const known = seeds.flatMap((seed) => errors[seed] ?? []);
  return known.length === seeds.length ? mean(known) : undefined;
}

function pairOf(row: Row, seeds: readonly number[] = [MAIN_SEED]): Pair[] {
  const [ours, theirs] = [meanOver(seeds, row.measured), meanOver(seeds, row.published)];
  const title = seeds.length > 1 ? `${row.title}, mean of ${seeds.length} seeds` : row.title;
  return ours === undefined || theirs === undefined ? [] : [{ title, ours, theirs }];
}

/** Each of our errors that is above the paper's, the worst first. */
export function shortfalls(rows: readonly Row[]): string[] {
  return rows
    .flatMap((row) => [...pairOf(row), ...(row.seeds.length > 1 ? pairOf(row, row.seeds) : [])])
    .filter(({ ours, theirs }) => ours > theirs)
    .sort((a, b) => b.ours / b.theirs - a.ours / a.theirs)
    .map(
      (pair) =>
        `${pair.title}: ${errorText(pair.ours)} against ${errorText(pair.theirs)} (${differenceText(pair)}).`,
    );
}

/** Within each of the paper's tables: the rows that beat here what beats them there. */
export function reversals(rows: readonly Row[]): string[] {
  const tables = Map.groupBy(
    rows.filter((row) => row.ranking),
    (row) => row.ranking,
  );
  const short = ({ title }: Pair): string => title.replace(/:.*/, '').replace(/, (.*)/, ' ($1)');
  return [...tables.values()].flatMap((table) => {
    const pairs = table.flatMap((row) => pairOf(row)).sort((a, b) => a.ours - b.ours);
    return pairs.flatMap((pair) => {
      const passed = pairs.filter(({ ours, theirs }) => pair.ours < ours && pair.theirs > theirs);
      return passed.length > 0 ? `${short(pair)} beats ${listed(passed.map(short))}.` : [];
    });
  });
}

/** Which row has the lowest error, once all have been run. */
export function winner(rows: readonly Row[]): string | null {
  const errors = rows.map((row) => row.measured[MAIN_SEED] ?? NaN);
  const least = Math.min(...errors);
  if (Number.isNaN(least)) return null;
  return `The lowest error on seed ${MAIN_SEED} is ${errorText(least)} (${rows[errors.indexOf(least)].title}).`;
}
