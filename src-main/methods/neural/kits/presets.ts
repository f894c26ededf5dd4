import { z } from 'zod';
import {
  DEFAULT_PRECISION,
  overridesSchema,
  type Overrides,
  type Preset,
  type TrainingSettings,
} from '../../../../src-shared/domain/training.ts';
import { PAPER_DESIGN } from '../../../engines/kits-engine.ts';
import type { Problem } from '../../method.ts';
import { overridden, PAPER_RECIPE, type Recipe } from '../training/recipe.ts';

export const kitsSettingsSchema = overridesSchema
  .pick({
    features: true,
    span: true,
    selfLinks: true,
    fusion: true,
    partners: true,
    cycleWeight: true,
    precision: true,
  })
  .required();
export type KitsSettings = z.infer<typeof kitsSettingsSchema>;

/**
 * Each step draws a new graph, so many small batches teach more than a few large ones. Withheld
 * sensors give real labels at nodes without readings, which virtual nodes cannot.
 */
export const STANDARD: Recipe = {
  ...PAPER_RECIPE,
  steps: 10_000,
  batch: 4,
  window: 8,
  learningRate: 1e-3,
  finalRate: 0.1,
  averaging: 0.1,
  validations: 10,
  patience: 10,
  withheld: 0.7,
  visibleWeight: 0.4,
  neighbours: 4,
  patchNodes: 256,
};

const RECIPES: Record<Preset, Recipe> = {
  quick: { ...STANDARD, steps: 1500, validations: 3 },
  standard: STANDARD,
  paper: PAPER_RECIPE,
};

/** The paper's table of modules. It has no withheld sensors, which would blur the strategies. */
const BARE = {
  strategy: 'increment',
  withheld: 0,
  cycleWeight: 0,
  span: 0,
  fusion: 'none',
} as const;
const ABLATIONS: Record<NonNullable<Overrides['ablation']>, Overrides> = {
  'm-0': { ...BARE, strategy: 'decrement' },
  'm-1': BARE,
  'm-2': { ...BARE, cycleWeight: 1 },
  'm-3': { ...BARE, span: 1 },
  'm-4': { ...BARE, fusion: 'opposite' },
  'm-5': { ...BARE, cycleWeight: 1, span: 1, fusion: 'opposite' },
};

/** The user's own settings prevail over an ablation's, and those over the preset's. */
function changed<Settings extends object>(preset: Settings, overrides: Overrides): Settings {
  const ablation = overrides.ablation ? ABLATIONS[overrides.ablation] : {};
  return overridden(overridden(preset, ablation), overrides);
}

/** A step of fewer cells is over before a second core has been of use. */
const CELLS_IN_A_STEP = 4096;
const LARGEST_BATCH = 16;

/** Doubles the batch of a small network. */
function filled(recipe: Recipe, { network, missingRatio }: Problem): Recipe {
  const cells = (recipe.window * network.sensors.length) / (1 - missingRatio);
  const fitting = 2 ** Math.round(Math.log2(CELLS_IN_A_STEP / cells));
  return { ...recipe, batch: Math.max(recipe.batch, Math.min(fitting, LARGEST_BATCH)) };
}

export function kitsRecipe(problem: Problem): Recipe {
  const { settings, training } = problem;
  const recipe = changed(filled(RECIPES[settings.preset], problem), settings.overrides);
  const longest = Math.max(1, ...training.map(({ start, end }) => end - start));
  return { ...recipe, window: Math.min(recipe.window, longest) };
}

export function kitsSettings({ overrides }: TrainingSettings): KitsSettings {
  return changed<KitsSettings>(
    { ...PAPER_DESIGN, cycleWeight: 1, precision: DEFAULT_PRECISION },
    overrides,
  );
}
