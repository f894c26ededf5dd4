import type {
  Backtest,
  BacktestErrors,
  BacktestRun,
} from '../../../src-shared/domain/backtests.ts';
import { counted, percent } from '../../../src-shared/presentation/words.ts';
import { deviation, mean } from '../../numerics/statistics.ts';

type Judgement = Omit<Backtest, 'unit' | 'quarter' | 'runs' | 'notes'>;

/** Student's t at 97.5% for 1 to 4 degrees of freedom. A series serves from there on. */
const FIRST_QUANTILES = [12.706, 4.303, 3.182, 2.776];

function studentQuantile(freedom: number): number {
  return FIRST_QUANTILES[freedom - 1] ?? 1.96 + 2.372 / freedom + 3.4 / freedom ** 2;
}

function summarise(runs: readonly BacktestRun[], by: (values: number[]) => number): BacktestErrors {
  const of = (key: keyof BacktestErrors): number => by(runs.map((run) => run[key]));
  return {
    recommended: of('recommended'),
    farthest: of('farthest'),
    random: of('random'),
    expected: of('expected'),
  };
}

/** By the delta method, from the pairs of errors that share a seed. */
function intervalOf(runs: readonly BacktestRun[], ratio: number, random: number): [number, number] {
  const departures = runs.map((run) => (run.recommended - ratio * run.random) / random);
  const reach =
    (studentQuantile(runs.length - 1) * deviation(departures, 1)) / Math.sqrt(runs.length);
  return [Math.max(0, ratio - reach), ratio + reach];
}

function inWords(runs: readonly BacktestRun[], judged: Omit<Judgement, 'verdict'>): string {
  const { ratio, ratioInterval, beatsRandom, recommended, farthest } = judged;
  if (ratio === null)
    return 'Any choice of sites has no error here, so the recommendation does no better than random.';
  const wins = runs.filter((run) => run.recommended < run.random).length;
  const found = `${percent(Math.abs(1 - ratio))} ${ratio < 1 ? 'less' : 'more'} error than random ones`;
  const tally = `${found}, and won in ${wins} of ${counted(runs.length, 'trial')}`;
  const rival =
    farthest < 0.99 * recommended ? ' Simply taking the farthest point did better still.' : '';
  if (beatsRandom) return `On this network, recommended sites had ${tally}.${rival}`;
  if (ratio >= 1)
    return `On this network the recommendation does no better than random: its sites had ${tally}.`;
  return ratioInterval
    ? `On this network the recommendation is not shown to do better than random: its sites had ${tally}, which chance could explain.`
    : `Recommended sites had ${found}, but one trial cannot tell that from chance. Use more seeds.`;
}

export function judge(runs: readonly BacktestRun[]): Judgement {
  const errors = summarise(runs, mean);
  const ratio = errors.random > 0 ? errors.recommended / errors.random : null;
  const hasSpread = runs.length > 1;
  const ratioInterval = hasSpread && ratio !== null ? intervalOf(runs, ratio, errors.random) : null;
  const judged = {
    ...errors,
    ratio,
    ratioInterval,
    spread: hasSpread ? summarise(runs, (values) => deviation(values, 1)) : null,
    beatsRandom: ratioInterval !== null && ratioInterval[1] < 1,
  };
  return { ...judged, verdict: inWords(runs, judged) };
}
