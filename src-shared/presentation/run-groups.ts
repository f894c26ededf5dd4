import { fitIdentity } from '../domain/covariates.ts';
import type { Run, RunGroup, Spread, Trial } from '../domain/runs.ts';
import { figure } from './words.ts';

/** The mean and the sample deviation of the figures that are defined. */
function spreadOf(figures: readonly (number | null)[]): Spread {
  const known = figures.filter((figure) => figure !== null);
  if (known.length === 0) return { mean: null, deviation: null };
  const mean = known.reduce((sum, figure) => sum + figure, 0) / known.length;
  const squares = known.reduce((sum, figure) => sum + (figure - mean) ** 2, 0);
  return { mean, deviation: known.length > 1 ? Math.sqrt(squares / (known.length - 1)) : null };
}

export function spreadText({ mean, deviation }: Spread): string {
  return figure(mean, 4) + (deviation === null ? '' : ` ± ${figure(deviation, 2)}`);
}

/** Equal for trials that compute the same thing, on whichever engine and threads. */
export function trialIdentity({ training, covariates, ...trial }: Trial): string {
  return JSON.stringify([trial, training.preset, training.overrides, ...fitIdentity(covariates)]);
}

/** Gathers runs over their seeds, in order of first appearance. A repeated seed counts once. */
export function groupRuns(runs: readonly Run[]): RunGroup[] {
  const groups = Map.groupBy(runs, (run) => `${run.method}${run.model}${trialIdentity(run.trial)}`);
  return [...groups.values()].map((repeats) => {
    const members = [...new Map(repeats.map((run) => [run.seed, run])).values()];
    const { method, model, trial } = members[0];
    return {
      method,
      model,
      trial,
      seeds: members.map((run) => run.seed),
      mae: spreadOf(members.map((run) => run.mae)),
      mape: spreadOf(members.map((run) => run.mape)),
      mre: spreadOf(members.map((run) => run.mre)),
      rmse: spreadOf(members.map((run) => run.rmse)),
      r2: spreadOf(members.map((run) => run.r2)),
      bias: spreadOf(members.map((run) => run.bias)),
      coverage90: spreadOf(members.map((run) => run.coverage90)),
      seconds: spreadOf(members.map((run) => run.seconds)),
    };
  });
}

/** What sets a trial's training apart from the defaults: "quick, strategy=decrement". */
export function describeTraining({ training, protocol }: Trial): string {
  const changes = Object.entries(training.overrides).map(([name, value]) => `${name}=${value}`);
  return [training.preset, ...changes, ...(protocol === 'paper' ? ['paper protocol'] : [])].join(
    ', ',
  );
}

/** "in 10 folds", "one at a time". */
export function foldsText(folds: NonNullable<Trial['folds']>): string {
  if (typeof folds === 'number') return `in ${folds} folds`;
  return folds.toLowerCase() === 'loo' ? 'one at a time' : `in folds by "${folds}"`;
}
