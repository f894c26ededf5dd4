import { hash } from 'node:crypto';
import { METHODS } from '../../../../src-shared/domain/methods.ts';
import { counted } from '../../../../src-shared/presentation/words.ts';
import { kernelAdam } from '../../../engines/kernels/kernel-engine.ts';
import type { FitContext, Method, Model, Problem } from '../../method.ts';
import type { Architecture } from './architecture.ts';
import { expectedSeconds } from './expected-seconds.ts';
import { modelOf, originOf, restoreModel, trainedOf } from './neural-model.ts';
import { withinReason, type Recipe } from './recipe.ts';
import { setUp } from './set-up.ts';
import { train } from './trainer.ts';
import { firstState, trainingStateSchema, type TrainingState } from './training-state.ts';
import { validatorOf } from './validation.ts';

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
  const setup = await setUp(architecture, problem, context.note);
  const { recipe, design, transform, sample, initial, learner } = setup;
  const { network, missingRatio, seed, settings } = problem;
  const { title } = METHODS[architecture.name];
  const origin = originOf(network);
  // One fit may train on several subsets of the sensors, and a newer version by another recipe.
  const key = `${architecture.name} ${hash('sha256', JSON.stringify([origin, seed, missingRatio, recipe, design]))}`;
  const state =
    trainingStateSchema.safeParse(context.checkpoints?.load(key)).data ?? firstState(initial);
  const { strategy, neighbours, patchNodes } = recipe;
  const graphSettings = { strategy, missingRatio, neighbours, patchNodes };
  const trained = trainedOf(architecture, design, {
    learner,
    parameters: state.average,
    graphSettings,
  });
  const stage = `Training ${title}`;
  train(state, {
    recipe,
    learner,
    sample,
    adam: kernelAdam({ threads: settings.threads }),
    validate: validatorOf(problem, recipe, trained, transform),
    report: (done, loss) =>
      context.progress({ stage, done, total: recipe.steps, ...(loss && { loss }) }),
    save: () => context.checkpoints?.save(key, structuredClone(state)),
  });
  const { parameters } = state.best;
  const explanation = explain(title, recipe, problem, state);
  const stored = {
    design,
    parameters,
    habit: graphSettings,
    scaling: transform,
    ...origin,
    explanation,
    losses: state.losses,
  };
  return modelOf(stored, { ...trained, parameters });
}

/** Gives an architecture the shared sampling, training, validation, checkpoints and estimation. */
export function neuralMethod<Design>(architecture: Architecture<Design>): Required<Method> {
  return {
    fit: (problem, context) => fit(architecture, withinReason(problem), context),
    restore: (state, compute) => restoreModel(architecture, state, compute),
    expectedSeconds: (problem) => expectedSeconds(architecture, withinReason(problem)),
  };
}
