import { z } from 'zod';

/** A metric that is undefined, such as R² of a constant, is null. */
export const metricsSchema = z.object({
  mae: z.number().nullable(),
  mape: z.number().nullable(),
  mre: z.number().nullable(),
  rmse: z.number().nullable(),
  r2: z.number().nullable(),
  /** The mean of the estimate less the reading. Null in runs that formats 1 and 2 stored without it. */
  bias: z.number().nullable().default(null),
});
export type Metrics = z.infer<typeof metricsSchema>;
