import { z } from 'zod';
import { fittingSchema } from '../domain/checkpoints.ts';
import { covariatesSchema } from '../domain/covariates.ts';
import { stepRangeSchema } from '../domain/period.ts';
import { misfitSchema } from '../domain/provenance.ts';
import { valueRangeSchema } from '../presentation/colours.ts';
import { dataSourceSchema } from '../domain/data-source.ts';
import { areaSchema, siteSchema, targetSchema } from '../domain/geography.ts';
import { methodNameSchema } from '../domain/methods.ts';
import { floatsSchema, gridSchema } from '../domain/raster.ts';
import { call, job } from './define.ts';

const intervalSchema = z.object({
  level: z.number().gt(0).lt(1).default(0.9),
  /** Asks for the chance of reading above this. */
  limit: z.number().nullable().default(null),
});

/** A dataset and a stored checkpoint: by name, or by an id, which no later checkpoint takes over. */
const storedModelSchema = z.object({
  data: dataSourceSchema,
  model: z.string(),
  modelId: z.int().optional(),
  /** Rasters and assumed values for the model's covariates, in place of those that it was trained with. */
  covariates: covariatesSchema.optional(),
});

const mapRequestSchema = storedModelSchema.extend({
  ...intervalSchema.shape,
  /** The map covers this; without it, the sensors' surroundings. */
  area: areaSchema.nullable().default(null),
  /** Maps a network of edges along them, in place of a grid. One with road lines always is. */
  alongRoads: z.boolean().default(false),
});

const overviewSchema = z.object({
  method: methodNameSchema,
  explanation: z.string(),
  timesMs: z.array(z.number()),
  /** A recent step at which most sensors report: a good one to show first. */
  firstStep: z.int(),
  /** False where no sensor has a position, so that there are series but no frames. */
  hasMap: z.boolean(),
  /** Holds for every step, so that a colour means one value while the slider moves. */
  estimateRange: valueRangeSchema,
  /** The same for `(upper − lower) / 2` at the 90% level. */
  uncertaintyRange: valueRangeSchema,
});
export type EstimationOverview = z.infer<typeof overviewSchema>;

/** Each layer is empty in the same cells: outside the area, or without data. */
export const mapSchema = z.object({
  /** Null along roads, where a layer has a value for each stretch of `datasets.layout`. */
  grid: gridSchema.nullable(),
  estimate: floatsSchema,
  lower: floatsSchema,
  upper: floatsSchema,
  /** From 0 to 1. Null without a limit. */
  exceedance: floatsSchema.nullable(),
  /** 1 beyond the sensors' reach or their covariates, else 0. */
  extrapolated: floatsSchema,
});
export type EstimateMap = z.infer<typeof mapSchema>;

const frameSchema = mapSchema.extend({
  cellMetres: z.number().nullable(),
  /** False where no sensor reports. */
  hasData: z.boolean(),
  /** What the cells lack of the covariates, and what else a reader of the map must know. */
  warnings: z.array(z.string()),
  /** Each sensor's reading, or its mean over the period. */
  readings: z.array(z.object({ id: z.string(), value: z.number().nullable() })),
});
export type Frame = z.infer<typeof frameSchema>;

const seriesSchema = z.object({
  timesMs: z.array(z.number()),
  estimate: floatsSchema,
  lower: floatsSchema,
  upper: floatsSchema,
  /** Where the place is a sensor: what it read. */
  readings: floatsSchema.nullable(),
  extrapolated: z.boolean(),
  /** True where these are only some of the range's steps. A shorter range shows them all. */
  thinned: z.boolean(),
});
export type PlaceSeries = z.infer<typeof seriesSchema>;

const outputRequestSchema = fittingSchema.extend({
  data: dataSourceSchema,
  /** A stored checkpoint. Without one, `method` is fitted on all the sensors. */
  model: z.string().optional(),
  level: intervalSchema.shape.level,
  /** ISO 8601, both included, in the data's zone unless they state their own. */
  from: z.string().optional(),
  to: z.string().optional(),
  /** The extension picks the format. */
  out: z.string(),
});
export type OutputRequest = z.infer<typeof outputRequestSchema>;

const withinArea = {
  area: areaSchema.optional(),
  areaFile: z.string().optional(),
  crs: z.string().optional(),
};

const exportRequestSchema = outputRequestSchema.extend({
  places: z.union([
    z.object({ targetsFile: z.string(), crs: z.string().optional() }),
    z.object({ targets: z.array(targetSchema).min(1) }),
    z.object({
      cellMetres: z.number().positive(),
      ...withinArea,
    }),
    /** The dataset's stations that have no readings. */
    z.object({ unread: z.literal(true) }),
    z.object({
      /** Every stretch of road. With `usual`, the stations without readings where those are meant sooner. */
      stretches: z.literal([true, 'usual']),
      ...withinArea,
    }),
  ]),
  limit: intervalSchema.shape.limit,
  /** One mean over the period in place of each step. That is the default for a grid and for stretches. */
  mean: z.boolean().optional(),
  /** A grid's GeoJSON holds contours in place of points. */
  contours: z.boolean().default(false),
});
export type ExportRequest = z.infer<typeof exportRequestSchema>;

const outputSummarySchema = z.object({
  out: z.string(),
  method: methodNameSchema,
  explanation: z.string(),
  engine: z.string().nullable(),
  level: z.number(),
  from: z.string(),
  to: z.string(),
  /** True for a survey without a date, whose `from` and `to` mean nothing. */
  isUndated: z.boolean(),
  steps: z.int(),
  stepsWithoutData: z.int(),
  warnings: z.array(z.string()),
  /** Why the stored checkpoint does not fit these data. Null if it does. */
  outdated: misfitSchema.nullable(),
});
export type OutputSummary = z.infer<typeof outputSummarySchema>;

export const estimationApi = {
  'estimation.open': call(storedModelSchema, overviewSchema),
  /** The grid is as fine as the model can redraw at once, and the same for every step. */
  'estimation.frame': call(
    mapRequestSchema.extend({
      step: z.int().min(0),
      /** Leaves every layer but the estimate without values, so that a moving slider is not kept waiting. */
      estimateOnly: z.boolean().default(false),
    }),
    frameSchema,
  ),
  'estimation.meanFrame': job(mapRequestSchema.extend({ range: stepRangeSchema }), frameSchema),
  'estimation.series': call(
    storedModelSchema.extend({
      site: siteSchema,
      level: intervalSchema.shape.level,
      range: stepRangeSchema.optional(),
    }),
    seriesSchema,
  ),
  'estimation.export': job(
    exportRequestSchema,
    outputSummarySchema.extend({
      mean: z.boolean(),
      targets: z.int(),
      extrapolatedTargets: z.int(),
      grid: gridSchema.nullable(),
      /** Whether the targets are stretches of road. */
      alongRoads: z.boolean(),
    }),
  ),
  'estimation.fillGaps': job(
    outputRequestSchema,
    outputSummarySchema.extend({ filledCells: z.int(), unfilledCells: z.int() }),
  ),
};
