import { z } from 'zod';
import { lossPointSchema } from '../domain/progress.ts';
import { dataOriginSchema } from '../domain/provenance.ts';
import { byId, call, nothing } from './define.ts';

const failureSchema = z.object({
  message: z.string(),
  /** True where the user can mend it; false for a fault of ours. */
  isInputError: z.boolean(),
});
export type Failure = z.infer<typeof failureSchema>;

const jobStatusSchema = z.object({
  id: z.int(),
  route: z.string(),
  title: z.string(),
  request: z.unknown(),
  state: z.enum(['queued', 'running', 'done', 'failed', 'cancelled']),
  progress: z
    .object({
      stage: z.string(),
      done: z.number(),
      total: z.number(),
      /** Of this stage, once there is enough to go on. */
      secondsLeft: z.number().nullable(),
    })
    .nullable(),
  /** The latest few loss curves, one for each stage that trained. */
  curves: z.array(z.object({ stage: z.string(), points: z.array(lossPointSchema) })),
  notes: z.array(z.string()),
  /** The data as the job found them, once it has read any. */
  madeFrom: dataOriginSchema.nullable(),
  /** The route's response, once done. */
  result: z.unknown().optional(),
  failure: failureSchema.nullable(),
});
export type JobStatus = z.infer<typeof jobStatusSchema>;

export const jobsApi = {
  'jobs.start': call(
    z.object({ route: z.string(), request: z.unknown(), title: z.string() }),
    jobStatusSchema,
  ),
  'jobs.list': call(nothing, z.array(jobStatusSchema)),
  'jobs.cancel': call(byId, nothing),
  /** Takes a job that has ended off the list. */
  'jobs.dismiss': call(byId, nothing),
};
