import { z } from 'zod';
import {
  computeSchema,
  DEFAULT_PRECISION,
  engineNameSchema,
  precisionSchema,
} from '../domain/training.ts';
import { job, nothing } from './define.ts';

const engineStatusSchema = z.object({
  name: engineNameSchema,
  isAvailable: z.boolean(),
  /** What it runs on, or why it cannot run. */
  detail: z.string(),
  /** What to install or do, where it cannot run. */
  remedy: z.string().nullable(),
});
export type EngineStatus = z.infer<typeof engineStatusSchema>;

export const enginesApi = {
  /** A job, since it loads and tries each engine, and a faulty addon can crash its process. */
  'engines.list': job(
    nothing,
    z.object({
      version: z.string(),
      system: z.object({
        platform: z.string(),
        processor: z.string(),
        threads: z.int(),
        memoryMegabytes: z.int(),
        node: z.string(),
      }),
      /** What `auto` trains KITS on; null where nothing runs. */
      automatic: engineNameSchema.nullable(),
      engines: z.array(engineStatusSchema),
    }),
  ),
  /** Times one whole training step of KITS on a simulated road network. */
  'engines.bench': job(
    computeSchema.extend({
      nodes: z.int().min(4).max(5000).default(173),
      batch: z.int().min(1).max(1024).default(32),
      window: z.int().min(1).max(288).default(24),
      precision: precisionSchema.default(DEFAULT_PRECISION),
    }),
    z.object({
      secondsPerStep: z.number(),
      engine: engineNameSchema,
      /** As it ran: only the native engine has bfloat16, and only on some processors. */
      precision: precisionSchema,
      nodes: z.int(),
      batch: z.int(),
      window: z.int(),
      peakMegabytes: z.number(),
    }),
  ),
};
