import type { z } from 'zod';
import type { Site } from '../../../../src-shared/domain/geography.ts';
import type { MethodName } from '../../../../src-shared/domain/methods.ts';
import type { EngineName } from '../../../../src-shared/domain/training.ts';
import type { Builders } from '../../../engines/choice.ts';
import type { Batch, Labels } from '../../../engines/kits-engine.ts';
import type { Network } from '../../../network/network.ts';
import type { Random } from '../../../numerics/random.ts';
import type { Problem } from '../../method.ts';
import type { Recipe } from './recipe.ts';

/** A batch, with where and when it lies. */
export interface Sample extends Batch {
  /** For its roads, kernel and time axis. Readings come from `input` alone. */
  readonly network: Network;
  /**
   * The first nodes; any others are virtual. Samples of the same nodes share this array, so it
   * can key a `WeakMap` of whatever a method derives from them.
   */
  readonly sites: readonly Site[];
  /** Each window's first step. A window may reach outside the series, where nothing reports. */
  readonly starts: readonly number[];
}

export interface TrainingSample extends Sample {
  /** Every true reading, hidden from the input or not. The weights sum to 1. */
  readonly labels: Labels;
  /** This step's stream, for dropout and the like. */
  readonly random: Random;
}

/** One design's arithmetic on an engine. */
export interface Learner {
  /** The engine in use, which changes if that one fails. */
  readonly engine: EngineName;
  /** The most steps × nodes to estimate in one call. */
  readonly cellsAtOnce: number;
  /** window × step × node, scaled. */
  estimate(parameters: Float32Array, sample: Sample): Float32Array;
  /** Returns the loss and overwrites `gradients`, which is laid out as `parameters` is. */
  differentiate(parameters: Float32Array, sample: TrainingSample, gradients: Float32Array): number;
}

/** The windows in which a design estimates. */
export interface Reach {
  /** Their length, or null where any will do. */
  readonly steps: number | null;
  /** So many steps at the start and end of a window are read, but their estimates dropped. */
  readonly before: number;
  readonly after: number;
}

/** All that sets one neural method apart. `neuralMethod` makes a `Method` of it. */
export interface Architecture<Design> {
  readonly name: MethodName;
  /** A design is the JSON that, with the parameters, makes a network. Checkpoints store it. */
  readonly designSchema: z.ZodType<Design>;
  /** Whether its learner heeds `Batch.passiveTargets`. */
  readonly hasPassiveTargets?: boolean;
  recipe(problem: Problem): Recipe;
  design(problem: Problem): Design;
  reach(design: Design): Reach;
  initialParameters(design: Design, random: Random): Float32Array;
  builders(design: Design, threads?: number): Builders<Learner>;
}
