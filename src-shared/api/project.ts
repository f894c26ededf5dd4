import { z } from 'zod';
import { checkpointSchema, fittingSchema } from '../domain/checkpoints.ts';
import { covariatesSchema } from '../domain/covariates.ts';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import { judgedEntrySchema } from '../domain/entries.ts';
import { siteSchema } from '../domain/geography.ts';
import { healthSchema } from '../domain/health.ts';
import { localFrameSchema } from '../domain/local-frame.ts';
import { lossPointSchema } from '../domain/progress.ts';
import { roadDrawingSchema } from '../domain/roads.ts';
import { runDetailSchema, runSchema } from '../domain/runs.ts';
import { byId, call, job, nothing } from './define.ts';

const byName = z.object({ name: nameSchema });
const renaming = byName.extend({ newName: nameSchema });

export const networkFactsSchema = z.object({
  variable: z.string(),
  unit: z.string(),
  sensors: z.int(),
  steps: z.int(),
  start: z.string(),
  end: z.string(),
  /** 0 for a survey without a date, whose `start` and `end` then mean nothing. */
  stepSeconds: z.number(),
  timezone: z.string(),
  /** Set where positions are plain metres. */
  localFrame: localFrameSchema.optional(),
});

export const datasetSummarySchema = z.object({
  /** It stays through renaming, appending and replacing, and is never used again. */
  id: z.int(),
  name: z.string(),
  checksum: z.string(),
  createdAt: z.string(),
  simulated: z.boolean(),
  /** Those that it was imported with, which commands take unless they are given others. */
  covariates: covariatesSchema.optional(),
  ...networkFactsSchema.shape,
});
export type DatasetSummary = z.infer<typeof datasetSummarySchema>;

const storedRunSchema = judgedEntrySchema.extend(runSchema.shape);
export type StoredRun = z.infer<typeof storedRunSchema>;

const storedCheckpointSchema = judgedEntrySchema.extend(checkpointSchema.shape);
export type StoredCheckpoint = z.infer<typeof storedCheckpointSchema>;

const mergeSummarySchema = z.object({
  added: z.int(),
  alreadyThere: z.int(),
  datasets: z.int(),
  checkpoints: z.int(),
  plans: z.int(),
  studies: z.int(),
  /** What was renamed or left behind. */
  warnings: z.array(z.string()),
});
export type MergeSummary = z.infer<typeof mergeSummarySchema>;

export const projectApi = {
  'project.describe': call(nothing, z.object({ file: z.string(), version: z.string() })),
  /** Copies all that other projects hold and this one lacks. `added` and `alreadyThere` count runs. */
  'project.merge': job(z.object({ files: z.array(z.string()).min(1) }), mergeSummarySchema),

  'datasets.list': call(nothing, z.array(datasetSummarySchema)),
  /** Stores the simulated city, unless it is there already. */
  'datasets.addExample': call(nothing, datasetSummarySchema),
  /** The same for the simulated roads. */
  'datasets.addRoadExample': call(nothing, datasetSummarySchema),
  /** What a map needs. `edges` index `sensors`, and are the heaviest few of each. */
  'datasets.layout': call(
    z.object({ data: dataSourceSchema }),
    z.object({
      sensors: z.array(siteSchema),
      places: z.array(siteSchema),
      /** The ids of the sensors that have lately given no usable reading. */
      silent: z.array(z.string()),
      twins: healthSchema.shape.twins,
      edges: z.array(z.object({ from: z.int(), to: z.int(), weight: z.number() })),
      hasRoads: z.boolean(),
      /** Whether those are lines, and not a list of edges. */
      hasLines: z.boolean(),
      drawing: roadDrawingSchema.nullable(),
    }),
  ),
  'datasets.rename': call(renaming, nothing),
  /** Its runs and plans go with it; its checkpoints stay. */
  'datasets.delete': call(byName, nothing),

  'runs.list': call(z.object({ dataset: nameSchema.optional() }), z.array(storedRunSchema)),
  'runs.detail': call(byId, runDetailSchema),
  'runs.rename': call(byId.extend({ newName: nameSchema }), nothing),
  'runs.delete': call(z.object({ ids: z.array(z.int()) }), nothing),

  /** Fits a method on all sensors and stores it. `resume` takes the stored settings. */
  'models.train': job(
    fittingSchema.extend({
      data: dataSourceSchema,
      name: nameSchema,
      resume: z.boolean().default(false),
      replace: z.boolean().default(false),
      /** Makes it the study's model once it has finished. */
      choose: z.boolean().default(false),
    }),
    storedCheckpointSchema,
  ),
  'models.expectedTime': call(
    fittingSchema.extend({ data: dataSourceSchema }),
    z.object({ seconds: z.number() }),
  ),
  /** Each is judged against `data`, or without it against its own dataset, and against any `covariates`. */
  'models.list': call(
    z.object({ data: dataSourceSchema.optional(), covariates: covariatesSchema.optional() }),
    z.array(storedCheckpointSchema),
  ),
  'models.losses': call(byName, z.array(lossPointSchema)),
  'models.rename': call(renaming, nothing),
  'models.delete': call(byName, nothing),
  'models.export': call(byName.extend({ out: z.string() }), nothing),
  'models.import': call(
    z.object({ file: z.string(), name: nameSchema.optional() }),
    storedCheckpointSchema,
  ),
};
