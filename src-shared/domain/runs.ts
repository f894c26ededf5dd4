import { z } from 'zod';
import { covariatesSchema } from './covariates.ts';
import { areaSchema } from './geography.ts';
import { methodNameSchema } from './methods.ts';
import { metricsSchema } from './metrics.ts';
import { lossPointSchema } from './progress.ts';
import { floatsSchema } from './raster.ts';
import { engineNameSchema, trainingSettingsSchema } from './training.ts';

export const seedSchema = z.int().min(0).max(0xffffffff);
export const missingRatioSchema = z.number().gt(0).lt(1);
export const patternSchema = z.enum(['random', 'fine-to-coarse', 'region']);
export const protocolSchema = z.enum(['honest', 'paper']);
export const testMonthsSchema = z.array(z.int().min(1).max(12));

export const PAPER_PROTOCOL_LABEL =
  "Paper protocol: training stopped on the hidden sensors' own readings, which no user has, so these errors are optimistic.";

const IN_SAMPLE_LABEL =
  'In-sample: the model had learned from some of the hidden sensors, so these errors are optimistic. Compare its method for an honest score.';

/** Which sensors to hide. `hidden` decides if given, then `region`, then the pattern. */
export const hidingSchema = z.object({
  missingRatio: missingRatioSchema.default(0.5),
  pattern: patternSchema.default('random'),
  region: areaSchema.optional(),
  hidden: z.array(z.string()).optional(),
});
export type Hiding = z.infer<typeof hidingSchema>;

/** A count of seeded folds, "loo" for one sensor at a time, or a column of the stations. */
const foldsSchema = z.union([z.int().min(2, 'There must be two or more'), z.string().min(1)]);

/** Everything that decides a run, but for the data, the method and the seed. */
export const trialSchema = hidingSchema.extend({
  testMonths: testMonthsSchema.default([]),
  protocol: protocolSchema.default('honest'),
  training: trainingSettingsSchema.prefault({}),
  /** Hides each fold in turn and scores every step, in place of the hiding and the test months. */
  folds: foldsSchema.optional(),
  covariates: covariatesSchema.optional(),
});
export type Trial = z.infer<typeof trialSchema>;

/** One method's score on one hold-out. */
export const runSchema = z.object({
  method: methodNameSchema,
  seed: seedSchema,
  hidden: z.array(z.string()),
  ...metricsSchema.shape,
  coverage90: z.number().nullable(),
  engine: engineNameSchema.nullable(),
  seconds: z.number(),
  /** The trial's, but `in-sample` for a checkpoint that had learned from a hidden sensor. */
  protocol: z.enum([...protocolSchema.options, 'in-sample']),
  explanation: z.string(),
  /** The stored checkpoint that was scored, if the method was not fitted here. */
  model: z.string().nullable(),
  trial: trialSchema,
});
export type Run = z.infer<typeof runSchema>;

/** The warnings that must stand beside these runs' scores. */
export function optimismOf(runs: readonly Pick<Run, 'protocol'>[]): string[] {
  const labels = { honest: [], paper: [PAPER_PROTOCOL_LABEL], 'in-sample': [IN_SAMPLE_LABEL] };
  return [...new Set(runs.flatMap(({ protocol }) => labels[protocol]))];
}

export const runDetailSchema = z.object({
  losses: z.array(lossPointSchema),
  /** In the order of the run's `hidden`. */
  sensors: z.array(z.object({ id: z.string(), mae: z.number().nullable(), cells: z.int() })),
  /** Scored cells, drawn evenly from the whole test period. */
  sample: z.object({ truth: floatsSchema, estimate: floatsSchema }),
  /** The first steps of the test period: step × hidden sensor. */
  excerpt: z.object({ timesMs: z.array(z.number()), truth: floatsSchema, estimate: floatsSchema }),
});
export type RunDetail = z.infer<typeof runDetailSchema>;

const spreadSchema = z.object({ mean: z.number().nullable(), deviation: z.number().nullable() });
export type Spread = z.infer<typeof spreadSchema>;

/** Runs that differ in their seed alone. */
export const runGroupSchema = z.object({
  method: methodNameSchema,
  model: z.string().nullable(),
  trial: trialSchema,
  seeds: z.array(seedSchema),
  mae: spreadSchema,
  mape: spreadSchema,
  mre: spreadSchema,
  rmse: spreadSchema,
  r2: spreadSchema,
  bias: spreadSchema,
  coverage90: spreadSchema,
  seconds: spreadSchema,
});
export type RunGroup = z.infer<typeof runGroupSchema>;
