import { METHODS } from '../../../../src-shared/domain/methods.ts';
import { stepCount } from '../../../network/network.ts';
import { randomStream } from '../../../numerics/random.ts';
import { fitTransform, type Transform } from '../../../network/transform.ts';
import { MethodNeedsMore, type FitContext, type Problem } from '../../method.ts';
import type { Architecture, Learner, TrainingSample } from './architecture.ts';
import { openLearner } from './learner.ts';
import type { Recipe } from './recipe.ts';
import { samplerOf } from './sampler.ts';

const FEWEST_SENSORS = 3;
/** No step has this number, so the first parameters have a stream to themselves. */
const INITIAL_STREAM = -1;

/** What both training and timing need. */
interface Setup<Design> {
  readonly recipe: Recipe;
  readonly design: Design;
  readonly transform: Transform;
  readonly sample: (step: number) => TrainingSample;
  readonly initial: Float32Array;
  readonly learner: Learner;
  /** Computes a step's gradients and drops them. */
  readonly trial: (learner: Learner) => void;
}

export async function setUp<Design>(
  architecture: Architecture<Design>,
  problem: Problem,
  note: FitContext['note'],
): Promise<Setup<Design>> {
  const { network, settings, seed } = problem;
  if (network.sensors.length < FEWEST_SENSORS) {
    throw new MethodNeedsMore(
      `${METHODS[architecture.name].title} needs ${FEWEST_SENSORS} sensors to learn from, and has ${network.sensors.length}.`,
      'Use kriging or idw.',
    );
  }
  if (stepCount(network) < 2) {
    throw new MethodNeedsMore(
      `${METHODS[architecture.name].title} needs a series to learn from, and a survey has one step.`,
      'Kriging needs none.',
    );
  }
  const [recipe, design] = [architecture.recipe(problem), architecture.design(problem)];
  const transform = fitTransform(network, problem.training);
  const sample = samplerOf(problem, recipe, transform);
  const initial = architecture.initialParameters(design, randomStream(seed, INITIAL_STREAM));
  const gradients = new Float32Array(initial.length);
  const trial = (learner: Learner): void =>
    void learner.differentiate(initial, sample(0), gradients);
  const learner = await openLearner(architecture.builders(design, settings.threads), {
    ...settings,
    note,
    trial,
  });
  return { recipe, design, transform, sample, initial, learner, trial };
}
