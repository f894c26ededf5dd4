import { z } from 'zod';
import { lossPointSchema } from '../../../../src-shared/domain/progress.ts';
import { floatsSchema } from '../../../../src-shared/domain/raster.ts';

/** All that training needs to go on from where it was. */
export const trainingStateSchema = z.object({
  /** Steps taken. */
  step: z.int(),
  parameters: floatsSchema,
  /** Adam's moments. */
  means: floatsSchema,
  squares: floatsSchema,
  /** The moving average of the parameters, which is what is validated and kept. */
  average: floatsSchema,
  best: z.object({ step: z.int(), error: z.number().nullable(), parameters: floatsSchema }),
  /** Validations since the best. */
  stale: z.int(),
  /** The finite losses since the last point of the curve. */
  recent: z.object({ total: z.number(), count: z.int() }),
  losses: z.array(lossPointSchema),
});
export type TrainingState = z.infer<typeof trainingStateSchema>;

export function firstState(parameters: Float32Array): TrainingState {
  return {
    step: 0,
    parameters,
    means: new Float32Array(parameters.length),
    squares: new Float32Array(parameters.length),
    average: parameters.slice(),
    best: { step: 0, error: null, parameters: parameters.slice() },
    stale: 0,
    recent: { total: 0, count: 0 },
    losses: [],
  };
}
