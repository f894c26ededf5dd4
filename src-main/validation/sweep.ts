import type { Sweep } from '../../src-shared/api/evaluation.ts';
import type { Compute } from '../../src-shared/domain/training.ts';
import type { RunRequest } from './run.ts';

export interface Shard {
  /** Taken modulo `count`, so that job arrays may number from 0 or from 1. */
  readonly index: number;
  readonly count: number;
}

/** One list for each hold-out, whose methods share what they fit. */
function requestsByHoldOut(sweep: Sweep, compute: Compute): RunRequest[][] {
  const trials = sweep.settings.flatMap(
    ({ preset = sweep.preset, protocol = 'honest', ...overrides }) =>
      sweep.patterns.flatMap((pattern) =>
        sweep.missingRatios.map((missingRatio) => ({
          missingRatio,
          pattern,
          testMonths: sweep.testMonths,
          protocol,
          training: { ...compute, preset, overrides },
        })),
      ),
  );
  return trials.flatMap((trial) =>
    sweep.seeds.map((seed) =>
      sweep.methods.map((method) => ({ method, model: null, trial, seed })),
    ),
  );
}

/** Every combination of a sweep's lists, or one shard's share of them. */
export function sweepRequests(sweep: Sweep, compute: Compute, shard?: Shard): RunRequest[] {
  const { index, count } = shard ?? { index: 0, count: 1 };
  const holdOuts = requestsByHoldOut(sweep, compute);
  // Dealt method by method, so that each shard gets its share of the slow ones.
  return holdOuts.flatMap((requests, holdOut) =>
    requests.filter((_, method) => (method * holdOuts.length + holdOut) % count === index % count),
  );
}
