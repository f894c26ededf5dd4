import { z } from 'zod';
import { covariatesSchema } from '../domain/covariates.ts';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import { methodNameSchema } from '../domain/methods.ts';
import {
  hidingSchema,
  missingRatioSchema,
  patternSchema,
  protocolSchema,
  runGroupSchema,
  runSchema,
  seedSchema,
  testMonthsSchema,
  trialSchema,
} from '../domain/runs.ts';
import { computeSchema, overridesSchema, trainingSettingsSchema } from '../domain/training.ts';
import { variogramSchema } from '../domain/variogram.ts';
import { call, job } from './define.ts';

const methods = z.array(methodNameSchema).min(1).default(['auto']);
const seeds = z.array(seedSchema).min(1).default([1]);

const comparisonSchema = trialSchema.extend({
  data: dataSourceSchema,
  methods,
  seeds,
  /** Scores this stored checkpoint instead of fitting `methods`: transfer to this network. */
  model: nameSchema.optional(),
});

const preset = trainingSettingsSchema.shape.preset.unwrap();

/** A sweep file: every combination of its lists is one run. */
export const sweepSchema = z.strictObject({
  methods,
  seeds,
  missingRatios: z.array(missingRatioSchema).min(1).default([0.5]),
  patterns: z.array(patternSchema).min(1).default(['random']),
  testMonths: testMonthsSchema.default([]),
  preset: preset.default('standard'),
  /** Each holds training settings, and may name its own preset and protocol. */
  settings: z
    .array(
      overridesSchema.extend({ preset: preset.optional(), protocol: protocolSchema.optional() }),
    )
    .min(1)
    .default([{}]),
});
export type Sweep = z.infer<typeof sweepSchema>;

const resultsSchema = z.object({
  /** `id` is null where there is no project. */
  runs: z.array(runSchema.extend({ id: z.int().nullable() })),
  summary: z.array(runGroupSchema),
  /** What could not run on these data, and what it needs. */
  skipped: z.array(z.object({ method: methodNameSchema, seed: seedSchema, reason: z.string() })),
  /** Why some scores are optimistic, and which hold a sensor's faults. */
  warnings: z.array(z.string()),
  /** Names a column that would help, where no covariate was chosen. */
  suggestions: z.array(z.string()),
});
export type Results = z.infer<typeof resultsSchema>;

const degreesSchema = z.object({
  /** A training strategy, or "inference". */
  graph: z.string(),
  mean: z.number(),
  median: z.number(),
  min: z.number(),
  max: z.number(),
});

export const evaluationApi = {
  'evaluation.hidden': call(
    hidingSchema.extend({ data: dataSourceSchema, seed: seedSchema }),
    z.object({ hidden: z.array(z.string()) }),
  ),
  'evaluation.expectedTime': call(comparisonSchema, z.object({ seconds: z.number() })),
  'evaluation.run': job(comparisonSchema, resultsSchema),
  /** The largest degree of sampled training graphs, against that of the inference graph. */
  'evaluation.graphGap': job(
    trialSchema.extend({ data: dataSourceSchema, seed: seedSchema.default(1) }),
    z.object({ degrees: z.array(degreesSchema) }),
  ),
  /** Of the covariance that kriging fits to all the sensors. */
  'evaluation.variogram': job(
    z.object({ data: dataSourceSchema, covariates: covariatesSchema.optional() }),
    variogramSchema,
  ),
  /** Runs that the project already holds are reused, so an interrupted sweep goes on. */
  'evaluation.sweep': job(
    z.object({
      data: dataSourceSchema,
      sweep: sweepSchema,
      covariates: covariatesSchema.optional(),
      compute: computeSchema.prefault({}),
      /** Draws error against missing ratio in this SVG file. */
      chart: z
        .string()
        .regex(/\.svg$/i, 'It must end in .svg')
        .optional(),
      shard: z.object({ index: z.int().min(0), count: z.int().min(1) }).optional(),
    }),
    resultsSchema,
  ),
};
