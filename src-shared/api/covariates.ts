import { z } from 'zod';
import {
  covariateColumnSchema,
  covariatesSchema,
  covariateTrialsSchema,
} from '../domain/covariates.ts';
import { dataSourceSchema } from '../domain/data-source.ts';
import { call, job } from './define.ts';

/** The columns of `covariates` that have a raster are listed and tried beside the stations' own. */
const requestSchema = z.object({ data: dataSourceSchema, covariates: covariatesSchema.optional() });

export const covariatesApi = {
  'covariates.columns': call(requestSchema, z.array(covariateColumnSchema)),
  /** It suggests, and chooses nothing. */
  'covariates.try': job(requestSchema, covariateTrialsSchema),
};
