import { z } from 'zod';
import { covariatesSchema } from './covariates.ts';
import { methodNameSchema } from './methods.ts';
import { missingRatioSchema, seedSchema } from './runs.ts';
import { engineNameSchema, trainingSettingsSchema } from './training.ts';

/** How to fit a method on all of a network's sensors. */
export const fittingSchema = z.object({
  method: methodNameSchema.default('auto'),
  missingRatio: missingRatioSchema.default(0.5),
  seed: seedSchema.default(1),
  training: trainingSettingsSchema.prefault({}),
  covariates: covariatesSchema.optional(),
});
export type Fitting = z.infer<typeof fittingSchema>;

export const checkpointSchema = fittingSchema.extend({
  /** False while training is under way or was interrupted; it can then be resumed. */
  finished: z.boolean(),
  explanation: z.string(),
  engine: engineNameSchema.nullable(),
  seconds: z.number(),
});
export type Checkpoint = z.infer<typeof checkpointSchema>;

/** The name of a checkpoint that a report trains for itself. Renaming it makes it the user's own. */
export const nameForReports = (title: string, fingerprint: string): string =>
  `${title} for reports (${fingerprint.slice(0, 6)})`;

export const isForReports = (name: string): boolean => / for reports \([\da-f]{6}\)$/.test(name);
