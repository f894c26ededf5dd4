import { z } from 'zod';

export const lossPointSchema = z.object({
  step: z.number(),
  training: z.number(),
  /** Mean absolute error in the data's units, where this point was validated. */
  validation: z.number().nullable(),
});
export type LossPoint = z.infer<typeof lossPointSchema>;

export interface Progress {
  /** What is under way, in plain words: "Training KITS". */
  readonly stage: string;
  readonly done: number;
  readonly total: number;
  /** A new point of this stage's loss curve. */
  readonly loss?: LossPoint;
}

/**
 * Cheap enough to call from a loop: the receiver thins the calls. Work need not watch for
 * cancellation, because a cancelled job's process is ended.
 */
export type ReportProgress = (progress: Progress) => void;

export const ignoreProgress: ReportProgress = () => undefined;
