import { z } from 'zod';
import { covariatesSchema } from '../domain/covariates.ts';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import { siteSchema } from '../domain/geography.ts';
import { importReportSchema, tablePreviewSchema } from '../domain/import-report.ts';
import { importSettingsSchema } from '../domain/import-settings.ts';
import { floatsSchema } from '../domain/raster.ts';
import { roadDrawingSchema, roadSummarySchema, snapSchema } from '../domain/roads.ts';
import { call, job, nothing } from './define.ts';
import { networkFactsSchema } from './project.ts';

const inspectionSchema = importReportSchema.extend({
  ...networkFactsSchema.shape,
  missingShare: z.number(),
  min: z.number(),
  max: z.number(),
  mean: z.number(),
  /** Sites without readings. */
  places: z.int(),
  edges: z.int(),
  /** Null without road lines. */
  roads: roadSummarySchema.nullable(),
  /** Those of the stations that could be covariates. */
  columns: z.array(z.string()),
  bySensor: z.array(
    siteSchema.pick({ id: true, name: true, position: true }).extend({
      missingShare: z.number(),
      mean: z.number().nullable(),
      /** Only with road lines. Null for a sensor that is off them. */
      snap: snapSchema.nullable().optional(),
    }),
  ),
});
export type Inspection = z.infer<typeof inspectionSchema>;

/** The share of readings that are there, for each sensor and stretch of time. */
const coverageSchema = z.object({
  /** The first instant of each stretch. */
  startsMs: z.array(z.number()),
  /** sensor × stretch. */
  shares: floatsSchema,
});
export type Coverage = z.infer<typeof coverageSchema>;

const overviewSchema = z.object({
  inspection: inspectionSchema,
  coverage: coverageSchema,
  drawing: roadDrawingSchema.nullable(),
});
export type Overview = z.infer<typeof overviewSchema>;

const importTrialSchema = z.object({
  tables: z.array(tablePreviewSchema),
  variables: z.array(z.string()),
  detected: importReportSchema.shape.detected,
  /** Null where the import stopped at `problem`. */
  overview: overviewSchema.nullable(),
  problem: z
    .object({ message: z.string(), setting: z.string().nullable(), choices: z.array(z.string()) })
    .nullable(),
});
export type ImportTrial = z.infer<typeof importTrialSchema>;

const storedSchema = inspectionSchema.extend({ name: z.string() });
const ofData = z.object({ data: dataSourceSchema });

export const dataApi = {
  'data.inspect': job(ofData, inspectionSchema),
  'data.overview': call(ofData, overviewSchema),
  /** Reads files and stores nothing. A fault comes back with all that was understood before it. */
  'data.try': job(
    z.object({ files: importSettingsSchema, appendTo: nameSchema.optional() }),
    importTrialSchema,
  ),
  'data.import': job(
    ofData.extend({
      name: nameSchema,
      replace: z.boolean().default(false),
      covariates: covariatesSchema.optional(),
    }),
    storedSchema,
  ),
  /** Reads more files with the dataset's own settings, overridden by those given. */
  'data.append': job(
    z.object({ name: nameSchema, id: z.int().optional(), files: importSettingsSchema }),
    storedSchema,
  ),
  /** Puts a sensor of a stored dataset on the other carriageway, or back. */
  'data.moveSensor': call(
    z.object({ name: nameSchema, id: z.int().optional(), sensor: z.string() }),
    nothing,
  ),
};
