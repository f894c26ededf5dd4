import { z } from 'zod';

export const engineNameSchema = z.enum(['native', 'tensorflow', 'wasm']);
export type EngineName = z.infer<typeof engineNameSchema>;

/** Where the arithmetic runs. It does not change what is computed. */
export const computeSchema = z.object({
  engine: z.enum(['auto', ...engineNameSchema.options]).default('auto'),
  threads: z.int().min(1).max(1024).optional(),
});
export type Compute = z.infer<typeof computeSchema>;

/**
 * Changes to a preset. The command line and the Advanced panel are both made from this schema, so
 * each field is a flat, optional number, enum or boolean with a `title` and a `description`.
 */
export const overridesSchema = z.strictObject({
  steps: z.int().min(1).optional().meta({ title: 'Steps', description: 'Training steps.' }),
});

export const trainingSettingsSchema = computeSchema.extend({
  preset: z.enum(['quick', 'standard', 'paper']).default('standard'),
  overrides: overridesSchema.default({}),
});
export type TrainingSettings = z.infer<typeof trainingSettingsSchema>;
