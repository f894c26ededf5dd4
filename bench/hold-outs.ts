import type { MethodName } from '../src-shared/domain/methods.ts';
import { ignoreProgress } from '../src-shared/domain/progress.ts';
import { type Run, type Trial, trialSchema } from '../src-shared/domain/runs.ts';
import type { Network } from '../src-main/network/network.ts';
import { mean } from '../src-main/numerics/statistics.ts';
import { chooseCovariates } from '../src-main/service/covariates/choose.ts';
import { fitPredictor } from '../src-main/uncertainty/predictor.ts';
import { holdOutsOf } from '../src-main/validation/hold-out.ts';
import { makeRun } from '../src-main/validation/run.ts';
import { QUIETLY } from './measure.ts';

export const FIVE_SEEDS = [0, 1, 2, 3, 4];

/** `columns` has spaces between its names. */
export async function withColumns(network: Network, columns: string): Promise<Network> {
  const names = columns.split(' ').filter(Boolean);
  return (
    await chooseCovariates(
      network,
      names.map((name) => ({ name })),
    )
  ).network;
}

/** One run of each method on the `quick` preset. They share what they fit. */
export async function quickRuns(
  network: Network,
  methods: readonly MethodName[],
  seed: number,
  design: Partial<Trial> = {},
): Promise<Run[]> {
  const trial = trialSchema.parse({ ...design, training: { preset: 'quick', threads: 1 } });
  const holdOuts = holdOutsOf(network, trial, seed);
  const runs: Run[] = [];
  for (const method of methods) {
    const request = { method, model: null, trial, seed };
    const made = await makeRun(
      request,
      holdOuts,
      ({ problem }) => fitPredictor(method, problem, QUIETLY),
      ignoreProgress,
    );
    runs.push(made.run);
  }
  return runs;
}

export const meanOf = (runs: readonly Run[], figure: 'mae' | 'coverage90'): number =>
  mean(runs.flatMap((run) => run[figure] ?? []));
