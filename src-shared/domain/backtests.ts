import { z } from 'zod';
import { seedSchema } from './runs.ts';

/** Mean absolute errors over all sensors in the test period, in the data's units. */
const errorsSchema = z.object({
  recommended: z.number(),
  farthest: z.number(),
  random: z.number(),
  /** What the recommended plan foretold, to set beside `recommended`. */
  expected: z.number(),
});
export type BacktestErrors = z.infer<typeof errorsSchema>;

const backtestRunSchema = errorsSchema.extend({ seed: seedSchema, added: z.array(z.string()) });
export type BacktestRun = z.infer<typeof backtestRunSchema>;

/** Its own errors are the means over the seeds. */
export const backtestSchema = errorsSchema.extend({
  /** `recommended / random`. Null where random choice has no error. */
  ratio: z.number().nullable(),
  /** The ratio's 95% interval over the seeds. Null for one seed. */
  ratioInterval: z.tuple([z.number(), z.number()]).nullable(),
  /** The standard deviations over the seeds. Null for one seed. */
  spread: errorsSchema.nullable(),
  /** True only where the whole interval lies below 1. */
  beatsRandom: z.boolean(),
  verdict: z.string(),
  unit: z.string(),
  /** Each run starts from this many sensors, and adds as many again. */
  quarter: z.int(),
  runs: z.array(backtestRunSchema),
  notes: z.array(z.string()),
  /** That of the data tested on. Format 1 has none. */
  dataChecksum: z.string().optional(),
});
export type Backtest = z.infer<typeof backtestSchema>;

export const STRATEGIES = [
  { key: 'recommended', label: 'Recommended' },
  { key: 'farthest', label: 'Farthest point' },
  { key: 'random', label: 'Random' },
] as const;
