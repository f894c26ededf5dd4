import { z } from 'zod';

/** A metric that is undefined, such as R² of a constant, is null. */
export const metricsSchema = z.object({
  mae: z.number().nullable(),
  mape: z.number().nullable(),
  mre: z.number().nullable(),
  rmse: z.number().nullable(),
  r2: z.number().nullable(),
});
export type Metrics = z.infer<typeof metricsSchema>;
