import { z } from 'zod';
import { importSettingsSchema } from './import-settings.ts';

export const nameSchema = z.string().trim().min(1).max(200);

/** A dataset of the project, the simulated city or roads, or files that are read for this request. */
export const dataSourceSchema = z.union([
  /** With an `id`, it is that dataset, whatever it is called by now. */
  z.strictObject({ dataset: nameSchema, id: z.int().optional() }),
  z.strictObject({ example: z.literal([true, 'roads']) }),
  z.strictObject({ files: importSettingsSchema }),
]);
export type DataSource = z.infer<typeof dataSourceSchema>;

/** The simulated roads come with these, as a dataset does with those that it was imported with. */
export const ROAD_EXAMPLE_COVARIATES = [{ name: 'road_class' }];
