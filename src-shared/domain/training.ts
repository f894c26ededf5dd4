import { z } from 'zod';

export const engineNameSchema = z.enum(['native', 'tensorflow', 'wasm']);
export type EngineName = z.infer<typeof engineNameSchema>;

/** Where the arithmetic runs. It does not change what is computed. */
export const computeSchema = z.object({
  engine: z.enum(['auto', ...engineNameSchema.options]).default('auto'),
  threads: z.int().min(1).max(1024).optional(),
});
export type Compute = z.infer<typeof computeSchema>;

export const precisionSchema = z.enum(['float32', 'bfloat16']);
export type Precision = z.infer<typeof precisionSchema>;
export const DEFAULT_PRECISION: Precision = 'bfloat16';

function setting<Schema extends z.ZodType>(
  schema: Schema,
  title: string,
  description: string,
): z.ZodOptional<Schema> {
  return schema.optional().meta({ title, description });
}

/**
 * Changes to a preset. The command line and the Advanced panel are both made from this schema, so
 * each field is a flat, optional number or enum with a `title` and a `description`.
 */
export const overridesSchema = z.strictObject({
  steps: setting(z.int().min(1).max(1e8), 'Steps', 'Training steps.'),
  batch: setting(z.int().min(1).max(1024), 'Batch', 'Windows in each training step.'),
  window: setting(z.int().min(1).max(288), 'Window', 'Time steps in each window of KITS.'),
  learningRate: setting(z.number().gt(0).max(1), 'Learning rate', 'The rate at the first step.'),
  validations: setting(
    z.int().min(1).max(10_000),
    'Validations',
    'How often the model is validated during training.',
  ),
  patience: setting(
    z.int().min(1),
    'Patience',
    'Training stops after so many validations without improvement.',
  ),
  strategy: setting(
    z.enum(['increment', 'decrement', 'single', 'transductive']),
    'Strategy',
    'Train by adding virtual sensors, by hiding many sensors or one, or with the real targets.',
  ),
  withheld: setting(
    z.number().min(0).max(1),
    'Withheld share',
    'Increment and transductive training also hide this share of the missing ratio from the sensors. The paper has 0.',
  ),
  insertion: setting(
    z.enum(['neighbours', 'random']),
    'Insertion',
    'Link a virtual sensor to one node and some of its neighbours, or to nodes anywhere.',
  ),
  linkChance: setting(
    z.number().min(0).max(1),
    'Link chance',
    "The chance of each of a virtual sensor's further links. Left out, it is drawn for each.",
  ),
  neighbours: setting(
    z.int().min(0),
    'Neighbours',
    'Edges fade to nothing beyond so many nearest sensors. 0 keeps all, as the paper does.',
  ),
  ablation: setting(
    z.enum(['m-0', 'm-1', 'm-2', 'm-3', 'm-4', 'm-5']),
    'Ablation',
    "The paper's reduced models: m-0 has no module, m-1 increment training, m-2 to m-4 that and the cycle, STGC or fusion, m-5 all.",
  ),
  features: setting(z.int().min(1).max(512), 'Features', "The width of KITS's layers."),
  span: setting(
    z.int().min(0).max(12),
    'STGC span',
    'Time steps on either side that each graph convolution reads.',
  ),
  selfLinks: setting(
    z.enum(['none', 'temporal', 'self-loop']),
    'STGC variant',
    'Whether a node reads itself: never, at other time steps, or at all of them.',
  ),
  cycleWeight: setting(
    z.number().min(0).max(100),
    'Cycle weight (λ)',
    'The weight of cycle regulation in the loss. 0 turns it off.',
  ),
  fusion: setting(
    z.enum(['opposite', 'similar', 'dissimilar', 'none']),
    'Fusion alignment',
    'What a sensor is fused with: the most similar node without a reading, the most similar or dissimilar sensor, or nothing.',
  ),
  partners: setting(
    z.int().min(0),
    'Fusion count',
    'How many nodes each node is fused with. 0 takes all.',
  ),
  precision: setting(
    precisionSchema,
    'Precision',
    "Of the native engine's products in training. Processors without bfloat16 use float32.",
  ),
});
export type Overrides = z.infer<typeof overridesSchema>;

export const trainingSettingsSchema = computeSchema.extend({
  preset: z.enum(['quick', 'standard', 'paper']).default('standard'),
  overrides: overridesSchema.default({}),
});
export type TrainingSettings = z.infer<typeof trainingSettingsSchema>;
export type Preset = TrainingSettings['preset'];
