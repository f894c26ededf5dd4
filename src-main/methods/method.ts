import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { LossPoint, ReportProgress } from '../../src-shared/domain/progress.ts';
import type { Compute, EngineName, TrainingSettings } from '../../src-shared/domain/training.ts';
import type { FittedCovariance } from '../geostatistics/covariance.ts';
import type { KnownReadings } from '../geostatistics/cross-validation.ts';
import type { Prepare } from '../network/estimator.ts';
import type { Network } from '../network/network.ts';

/** All that a method may learn from. */
export interface Problem extends KnownReadings {
  /** The share of sites that will be targets. */
  readonly missingRatio: number;
  readonly settings: TrainingSettings;
  /** The sites that will be asked for, where known. Only transductive methods may look. */
  readonly targets: readonly Site[];
  /** Under the paper protocol alone: the hidden sensors with their validation readings. */
  readonly paperValidation: Network | null;
}

/** How a fit talks to whoever started it. */
export interface FitContext {
  readonly progress: ReportProgress;
  /** Tells the user of something that happened on the way, such as a change of engine. */
  readonly note: (text: string) => void;
  /** Where interrupted training left off. A fit that trains several networks names each. */
  readonly checkpoints?: {
    load(key: string): unknown;
    save(key: string, state: unknown): void;
  };
}

export interface Model {
  /** One sentence for the user on what was fitted or chosen. */
  readonly explanation: string;
  /** Null for a method that needs no engine. */
  readonly engine: EngineName | null;
  readonly losses: readonly LossPoint[];
  /** What `restore` needs: JSON with `Float32Array`s. Stored in projects, so it must stay readable. */
  readonly state: unknown;
  /** Whether a target costs no more in a large network than in one neighbourhood. */
  readonly isLocal?: boolean;
  /** Set where it is plain kriging with this covariance, whose mean over a period costs little. */
  readonly krigesWith?: FittedCovariance;
  /** Its estimates in the problem's cross-validation, if the fit made them. They are not stored. */
  readonly heldOut?: Float32Array;
  /** The network may have fewer sensors than the fitted one, or be another network altogether. */
  readonly prepare: Prepare;
}

export interface Method {
  /** Throws `MethodNeedsMore` where the problem is too small for it. */
  fit(problem: Problem, context: FitContext): Promise<Model>;
  restore(state: unknown, compute: Compute): Promise<Model>;
  /** Roughly how long `fit` will take on this machine. Left out where it is a moment. */
  expectedSeconds?(problem: Problem): Promise<number>;
}

/** This method cannot run on these data. A comparison says so and goes on with the others. */
export class MethodNeedsMore extends InputError {
  override readonly name: string = 'MethodNeedsMore';
}
