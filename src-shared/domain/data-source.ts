import { z } from 'zod';
import { screeningSchema } from './health.ts';
import { importSettingsSchema } from './import-settings.ts';

export const nameSchema = z.string().trim().min(1).max(200);

/** What it gives replaces that part of a stored dataset's own, for this request. */
const screening = screeningSchema.optional();

/** A dataset of the project, the simulated city or roads, or files that are read for this request. */
export const dataSourceSchema = z.union([
  /** With an `id`, it is that dataset, whatever it is called by now. */
  z.strictObject({ dataset: nameSchema, id: z.int().optional(), screening }),
  z.strictObject({ example: z.literal([true, 'roads']), screening }),
  z.strictObject({ files: importSettingsSchema, screening }),
]);
export type DataSource = z.infer<typeof dataSourceSchema>;

/** The simulated roads come with these, as a dataset does with those that it was imported with. */
export const ROAD_EXAMPLE_COVARIATES = [{ name: 'road_class' }];
