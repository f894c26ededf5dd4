import type { Overrides } from '../../../../src-shared/domain/training.ts';
import { lengthOf } from '../../../network/steps.ts';
import type { Problem } from '../../method.ts';
import { overridden, PAPER_RECIPE, type Recipe } from '../training/recipe.ts';

/** How one comparison method is trained. */
export interface Presets {
  /** What holds under every preset. */
  readonly always: Partial<Recipe>;
  /** Its authors' schedule, for a training period of so many time steps. */
  readonly paper: (length: number) => Partial<Recipe>;
  /** Ours. The batch is for a graph of `SMALL_GRAPH` nodes, and shrinks on a larger one. */
  readonly standard: Partial<Recipe> & Pick<Recipe, 'steps' | 'batch' | 'learningRate'>;
}

const SMALL_GRAPH = 40;
const QUICK_SHARE = 0.15;
const SHORT_SCHEDULE = { finalRate: 0.05, averaging: 0.1, validations: 4, patchNodes: 256 };

/** The authors train at a constant rate and hardly clip. */
const AUTHORS = { finalRate: 1, clipNorm: 5, patchNodes: 256 };

function presetOf(presets: Presets, problem: Problem): Recipe {
  const { network, training, missingRatio, settings } = problem;
  const base = { ...PAPER_RECIPE, ...presets.always };
  if (settings.preset === 'paper') {
    return { ...base, ...AUTHORS, ...presets.paper(lengthOf(training)), ...presets.always };
  }
  const recipe = { ...base, ...SHORT_SCHEDULE, ...presets.standard };
  const nodes = Math.min(recipe.patchNodes, network.sensors.length / (1 - missingRatio));
  const batch = Math.ceil(recipe.batch * Math.min(1, SMALL_GRAPH / nodes));
  if (settings.preset === 'standard') return { ...recipe, batch };
  return { ...recipe, batch, steps: Math.ceil(QUICK_SHARE * recipe.steps), validations: 1 };
}

/** Of the user's settings it takes the schedule. The others would make it another method. */
export function recipeOf(presets: Presets, problem: Problem): Recipe {
  const { steps, batch, learningRate, validations, patience } = problem.settings.overrides;
  const schedule: Overrides = { steps, batch, learningRate, validations, patience };
  return overridden(presetOf(presets, problem), schedule);
}

/** So many passes over the training period, with a validation after each. */
export function epochs(count: number, batchesInEach: number): Partial<Recipe> {
  return { steps: count * Math.ceil(batchesInEach), validations: count };
}

export const isPaperPreset = ({ settings }: Problem): boolean => settings.preset === 'paper';
