import { z } from 'zod';

/** How well the fitted covariance describes the readings. */
export const variogramSchema = z.object({
  unit: z.string(),
  /** What is plotted, and the fitted model, in a sentence each. */
  subject: z.string(),
  model: z.string(),
  /** Half the mean squared difference between two sensors, by their distance, and the model's. */
  bins: z.array(
    z.object({
      distanceKm: z.number(),
      semivariance: z.number(),
      fitted: z.number(),
      pairs: z.int(),
    }),
  ),
  /** Leave-one-out residuals over their standard errors. */
  residuals: z.object({
    count: z.int(),
    /** Near 0 where there is no bias, and near 1 where the standard errors are right. */
    mean: z.number(),
    rootMeanSquare: z.number(),
    /** The points of a normal quantile plot. */
    quantiles: z.array(z.object({ normal: z.number(), observed: z.number() })),
  }),
});
export type Variogram = z.infer<typeof variogramSchema>;
