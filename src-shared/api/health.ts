import { z } from 'zod';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import {
  healthSchema,
  screeningSchema,
  suspectChartSchema,
  suspectSchema,
} from '../domain/health.ts';
import { call, job, nothing } from './define.ts';

const ofData = z.object({ data: dataSourceSchema });

export const healthApi = {
  'health.check': job(ofData, healthSchema),
  'health.chart': call(
    ofData.extend({ suspect: suspectSchema.pick({ id: true, kind: true, from: true, to: true }) }),
    suspectChartSchema,
  ),
  /** Replaces the given parts of a stored dataset's screening. Its results are then outdated. */
  'health.screen': call(
    z.object({ name: nameSchema, id: z.int().optional(), screening: screeningSchema }),
    nothing,
  ),
};
