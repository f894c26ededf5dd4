import { trialSchema } from '../src-shared/domain/runs.ts';
import {
  createKernelEngine,
  type KernelOptions,
} from '../src-main/engines/kernels/kernel-engine.ts';
import { holdOutOf } from '../src-main/validation/hold-out.ts';
import { kitsArchitecture, learnerOn } from '../src-main/methods/neural/kits/kits.ts';
import { neuralMethod } from '../src-main/methods/neural/training/neural-method.ts';
import type { Network } from '../src-main/network/network.ts';
import { QUIETLY, secondsOf } from './measure.ts';
import { SETS } from './shared-sets.ts';

export interface FitTime {
  readonly seconds: number;
  /** Adam counts as outside it. */
  readonly inEngine: number;
}

/** That share of the standard preset on aqi36, validated as often. */
export async function timeFit(aqi36: Network, options: KernelOptions, share = 1): Promise<FitTime> {
  let inEngine = 0;
  const timed =
    <Given extends unknown[], Result>(work: (...given: Given) => Result) =>
    (...given: Given): Result => {
      const startMs = performance.now();
      const result = work(...given);
      inEngine += (performance.now() - startMs) / 1000;
      return result;
    };
  const method = neuralMethod({
    ...kitsArchitecture,
    recipe(problem) {
      const recipe = kitsArchitecture.recipe(problem);
      return { ...recipe, steps: recipe.steps * share, validations: recipe.validations * share };
    },
    builders: (design, threads) => ({
      ...kitsArchitecture.builders(design, threads),
      kernels() {
        const engine = createKernelEngine(design, { precision: design.precision, ...options });
        const { forward, differentiate } = engine;
        const watched = { ...engine, forward: timed(forward), differentiate: timed(differentiate) };
        return learnerOn(watched, design);
      },
    }),
  });
  const training = { threads: options.threads };
  const trial = trialSchema.parse({ testMonths: SETS.aqi36.testMonths, training });
  const { problem } = holdOutOf(aqi36, trial, 1);
  const seconds = await secondsOf(() => method.fit(problem, QUIETLY));
  return { seconds, inEngine };
}
