import { z } from 'zod';

/** What the project records about every run, checkpoint and plan. */
export const entrySchema = z.object({
  id: z.int(),
  name: z.string(),
  /** Null for a checkpoint that was imported, or whose dataset was deleted. */
  dataset: z.string().nullable(),
  /** That of the data when this was made; the dataset may have grown since. */
  dataChecksum: z.string(),
  createdAt: z.string(),
  /** The version of KITS Planner that made it. */
  version: z.string(),
});
export type Entry = z.infer<typeof entrySchema>;
