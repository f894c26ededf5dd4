import type { Site } from '../../src-shared/geography.ts';
import type { MethodName } from '../../src-shared/methods.ts';
import type { Model } from '../methods/method.ts';
import type { Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';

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
