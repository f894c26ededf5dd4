import { hash } from 'node:crypto';
import { InputError } from '../../../src-shared/errors.ts';
import { METHODS } from '../../../src-shared/methods.ts';
import type { LossPoint } from '../../../src-shared/progress.ts';
import type { Compute } from '../../../src-shared/training.ts';
import { counted } from '../../../src-shared/words.ts';
import { randomStream } from '../../network/random.ts';
import { fitScaling } from '../../network/scaling.ts';
import {
  MethodNeedsMore,
  type FitContext,
  type Method,
  type Model,
  type Problem,
} from '../method.ts';
import { fastestAdam } from './adam.ts';
import type { Architecture, Learner } from './architecture.ts';
import type { Trained } from './estimator.ts';
import type { Habit } from './groups.ts';
import { openLearner } from './learner.ts';
import { modelOf, modelStateSchema, originOf } from './neural-model.ts';
import type { Recipe } from './recipe.ts';
import { samplerOf } from './sampler.ts';
import { train } from './trainer.ts';
import { firstState, trainingStateSchema, type TrainingState } from './training-state.ts';
import { validatorOf } from './validation.ts';

const FEWEST_SENSORS = 3;
/** No step has this number, so the first parameters have a stream to themselves. */
const INITIAL_STREAM = -1;
const TIMED_MS = 40;
/** Validation and saving, on top of the steps. */
const OVERHEAD = 1.1;

const ignore = (): void => undefined;

/** What both training and timing need. */
async function setUp<Design>(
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
  const [recipe, design] = [architecture.recipe(problem), architecture.design(problem)];
  const scaling = fitScaling(network, problem.training);
  const sample = samplerOf(problem, recipe, scaling);
  const initial = architecture.initialParameters(design, randomStream(seed, INITIAL_STREAM));
  const gradients = new Float32Array(initial.length);
  const trial = (learner: Learner, step = 0): void =>
    void learner.differentiate(initial, sample(step), gradients);
  const learner = await openLearner(architecture.builders(design, settings.threads), {
    ...settings,
    note,
    trial,
  });
  return { recipe, design, scaling, sample, initial, learner, trial };
}

interface Setup<Design> {
  readonly recipe: Recipe;
  readonly design: Design;
  readonly scaling: ReturnType<typeof fitScaling>;
  readonly sample: ReturnType<typeof samplerOf>;
  readonly initial: Float32Array;
  readonly learner: Learner;
  /** Computes a step's gradients and drops them. */
  readonly trial: (learner: Learner, step?: number) => void;
}

function trainedOf<Design>(
  architecture: Architecture<Design>,
  design: Design,
  parts: Pick<Trained, 'learner' | 'parameters' | 'habit'>,
): Trained {
  const { hasListeners = false } = architecture;
  return { ...parts, reach: architecture.reach(design), hasListeners };
}

function explain(
  title: string,
  { strategy }: Recipe,
  problem: Problem,
  state: TrainingState,
): string {
  const way = strategy === 'plain' ? '' : ` by the ${strategy} strategy`;
  const judges = problem.paperValidation ? 'the hidden sensors' : 'its own sensors, hidden in turn';
  const choice =
    state.best.error === null
      ? ''
      : `; step ${state.best.step.toLocaleString('en-US')} did best on ${judges}`;
  return `${title} trained${way} for ${counted(state.step, 'step')}${choice}.`;
}

async function fit<Design>(
  architecture: Architecture<Design>,
  problem: Problem,
  context: FitContext,
): Promise<Model> {
  const { recipe, design, scaling, sample, initial, learner } = await setUp(
    architecture,
    problem,
    context.note,
  );
  const { network, missingRatio, seed, settings } = problem;
  const { title } = METHODS[architecture.name];
  const origin = originOf(network);
  // One fit may train on several subsets of the sensors, and a newer version by another recipe.
  const key = `${architecture.name} ${hash('sha256', JSON.stringify([origin, seed, missingRatio, recipe, design]))}`;
  const state =
    trainingStateSchema.safeParse(context.checkpoints?.load(key)).data ?? firstState(initial);
  const { strategy, neighbours, patchNodes } = recipe;
  const habit: Habit = { strategy, missingRatio, neighbours, patchNodes };
  const trained = trainedOf(architecture, design, { learner, parameters: state.average, habit });
  const stage = `Training ${title}`;
  train(state, {
    recipe,
    learner,
    sample,
    adam: fastestAdam(settings.threads),
    validate: validatorOf(problem, recipe, trained, scaling),
    report: (done: number, loss?: LossPoint) =>
      context.progress({ stage, done, total: recipe.steps, ...(loss && { loss }) }),
    save: () => context.checkpoints?.save(key, structuredClone(state)),
  });
  const { parameters } = state.best;
  const explanation = explain(title, recipe, problem, state);
  const stored = {
    design,
    parameters,
    habit,
    scaling,
    ...origin,
    explanation,
    losses: state.losses,
  };
  return modelOf(stored, { ...trained, parameters });
}

async function restore<Design>(
  architecture: Architecture<Design>,
  stored: unknown,
  compute: Compute,
): Promise<Model> {
  const state = modelStateSchema.safeParse(stored).data;
  const design = architecture.designSchema.safeParse(state?.design).data;
  if (
    !state ||
    design === undefined ||
    state.parameters.length !== architecture.initialParameters(design, () => 0.5).length
  ) {
    throw new InputError(
      `This checkpoint does not hold a model of ${METHODS[architecture.name].title} that this version can read.`,
      'Train it again.',
    );
  }
  const learner = await openLearner(architecture.builders(design, compute.threads), {
    ...compute,
    note: ignore,
  });
  const { parameters, habit } = state;
  return modelOf(state, trainedOf(architecture, design, { learner, parameters, habit }));
}

/** Times a few real steps, after one that warms the engine up. */
async function expectedSeconds<Design>(
  architecture: Architecture<Design>,
  problem: Problem,
): Promise<number> {
  try {
    const { recipe, learner, trial } = await setUp(architecture, problem, ignore);
    trial(learner);
    const startMs = performance.now();
    let steps = 0;
    while (performance.now() - startMs < TIMED_MS) trial(learner, ++steps);
    return (OVERHEAD * recipe.steps * (performance.now() - startMs)) / steps / 1000;
  } catch (error) {
    if (error instanceof MethodNeedsMore) return 0;
    throw error;
  }
}

/** Gives an architecture the shared sampling, training, validation, checkpoints and estimation. */
export function neuralMethod<Design>(architecture: Architecture<Design>): Required<Method> {
  return {
    fit: (problem, context) => fit(architecture, problem, context),
    restore: (state, compute) => restore(architecture, state, compute),
    expectedSeconds: (problem) => expectedSeconds(architecture, problem),
  };
}
