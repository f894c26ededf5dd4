import { z } from 'zod';
import type { Site } from '../../src-shared/geography.ts';
import { methodNameSchema, type MethodName } from '../../src-shared/methods.ts';
import type { Compute } from '../../src-shared/training.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { FitContext, Model, Problem } from '../methods/method.ts';
import { fitMethod, loadMethod } from '../methods/registry.ts';
import type { Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';
import { calibrate, calibrationSchema, type Calibration } from './intervals/calibration.ts';
import { targetEstimator } from './intervals/target-estimator.ts';

export interface IntervalOptions {
  /** The share of readings that the interval should hold, such as 0.9. */
  readonly level: number;
  /** The user's limit, if the chance of exceeding one is wanted. */
  readonly limit: number | null;
}

/** Layers of one shape, within the network's limits. All are NaN at a step without data. */
export interface Estimates {
  readonly estimate: Float32Array;
  readonly lower: Float32Array;
  readonly upper: Float32Array;
  readonly exceedance: Float32Array | null;
}

export interface TargetEstimator {
  /** For each target, 1 where it lies beyond the sensors' reach. */
  readonly extrapolated: Uint8Array;
  /** step × target. */
  series(range: StepRange): Estimates;
  /** For each target, the mean over the range's steps with data, and that mean's interval. */
  mean(range: StepRange): Estimates;
}

/** A fitted model together with the calibration of its errors. */
export interface Predictor {
  readonly method: MethodName;
  readonly model: Model;
  /** What `restorePredictor` needs: JSON with `Float32Array`s, stored in projects. */
  readonly state: unknown;
  prepare(network: Network, targets: readonly Site[], options: IntervalOptions): TargetEstimator;
}

const stateSchema = z.object({
  method: methodNameSchema,
  model: z.unknown(),
  calibration: calibrationSchema,
});

function predictorOf(method: MethodName, model: Model, calibration: Calibration): Predictor {
  return {
    method,
    model,
    state: { method, model: model.state, calibration },
    prepare: (network, targets, options) =>
      targetEstimator(model, calibration, network, targets, options),
  };
}

export async function fitPredictor(
  method: MethodName,
  problem: Problem,
  context: FitContext,
): Promise<Predictor> {
  const model = await fitMethod(method, problem, context);
  return predictorOf(method, model, await calibrate(method, problem, context));
}

export async function restorePredictor(state: unknown, compute: Compute): Promise<Predictor> {
  try {
    const { method, model, calibration } = stateSchema.parse(state);
    return predictorOf(
      method,
      await (await loadMethod(method)).restore(model, compute),
      calibration,
    );
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    throw new InputError('The stored model is damaged or from a newer version.', 'Train it again.');
  }
}
