import type { Overrides } from '../../../../src-shared/domain/training.ts';
import type { Problem } from '../../method.ts';

/** `plain` gives the sensors as they are, for a method that keeps a node from its own reading. */
export type Strategy = NonNullable<Overrides['strategy']> | 'plain';

/** How a network is trained. `overridesSchema` describes the fields that have no comment. */
export interface Recipe {
  readonly steps: number;
  readonly batch: number;
  readonly window: number;
  readonly learningRate: number;
  /** The share of that rate which is left after its cosine decay. */
  readonly finalRate: number;
  readonly clipNorm: number;
  /** The model is a moving average of the parameters over about this share of the steps. */
  readonly averaging: number;
  readonly validations: number;
  readonly patience: number;

  readonly strategy: Strategy;
  readonly withheld: number;
  /** The weight in the loss of a reading that is in the input, where a hidden one has 1. */
  readonly visibleWeight: number;
  readonly insertion: NonNullable<Overrides['insertion']>;
  readonly linkChance: number | null;
  readonly neighbours: number;
  /** A network whose graphs would have more nodes is cut into patches of this size. */
  readonly patchNodes: number;
}

export const ADAM = { beta1: 0.9, beta2: 0.999, epsilon: 1e-8 };

/** The schedule and sampling of the KITS paper: 300 epochs of 160 batches. */
export const PAPER_RECIPE: Recipe = {
  steps: 48_000,
  batch: 32,
  window: 24,
  learningRate: 2e-4,
  finalRate: 0.5,
  clipNorm: 1,
  averaging: 0,
  validations: 300,
  patience: 50,
  strategy: 'increment',
  withheld: 0,
  visibleWeight: 1,
  insertion: 'neighbours',
  linkChance: null,
  neighbours: 0,
  patchNodes: 1024,
};

/** Takes from `overrides` those fields that `defaults` has. */
export function overridden<Settings extends object>(
  defaults: Settings,
  overrides: Overrides,
): Settings {
  const given = Object.entries(overrides).filter(
    ([field, value]) => field in defaults && value !== undefined,
  );
  return { ...defaults, ...Object.fromEntries(given) };
}

/** The rate of the step that follows `done` others. */
export function rateAt({ steps, learningRate, finalRate }: Recipe, done: number): number {
  const left = (1 + Math.cos((Math.PI * done) / steps)) / 2;
  return learningRate * (finalRate + (1 - finalRate) * left);
}

/** Beyond this, a graph would be thousands of silent nodes around a few sensors. */
const HIGHEST_TRAINED_RATIO = 0.95;

export function withinReason(problem: Problem): Problem {
  return { ...problem, missingRatio: Math.min(problem.missingRatio, HIGHEST_TRAINED_RATIO) };
}
