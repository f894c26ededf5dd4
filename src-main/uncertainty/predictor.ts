import { z } from 'zod';
import { methodNameSchema, type MethodName } from '../../src-shared/domain/methods.ts';
import type { Compute } from '../../src-shared/domain/training.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { FittedCovariance } from '../geostatistics/covariance.ts';
import type { FitContext, Model, Problem } from '../methods/method.ts';
import { fitOnce } from '../methods/fit-once.ts';
import { loadMethod } from '../methods/registry.ts';
import type { Network } from '../network/network.ts';
import type { PointOrArea } from './areas.ts';
import { calibrate, calibrationSchema, type Calibration } from './calibration.ts';
import { targetEstimator, type IntervalOptions, type TargetEstimator } from './target-estimator.ts';

/** A fitted model together with the calibration of its errors. */
export interface Predictor {
  readonly method: MethodName;
  readonly model: Model;
  /** What `restorePredictor` needs: JSON with `Float32Array`s, stored in projects. */
  readonly state: unknown;
  /** That of its intervals, which knows the covariates. */
  readonly covariance: FittedCovariance;
  /** The most that the user allows. */
  readonly threads?: number;
  prepare(
    network: Network,
    targets: readonly PointOrArea[],
    options: IntervalOptions,
  ): TargetEstimator;
}

const stateSchema = z.object({
  method: methodNameSchema,
  model: z.unknown(),
  calibration: calibrationSchema,
});

function predictorOf(
  method: MethodName,
  model: Model,
  calibration: Calibration,
  { threads }: Compute,
): Predictor {
  return {
    method,
    threads,
    model,
    covariance: calibration.covariance,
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
  const code = await loadMethod(method);
  const model = await fitOnce(code, problem, context);
  return predictorOf(method, model, await calibrate(code, problem, context), problem.settings);
}

export async function restorePredictor(state: unknown, compute: Compute): Promise<Predictor> {
  try {
    const { method, model, calibration } = stateSchema.parse(state);
    const restored = await (await loadMethod(method)).restore(model, compute);
    return predictorOf(method, restored, calibration, compute);
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    throw new InputError('The stored model is damaged or from a newer version.', 'Train it again.');
  }
}
