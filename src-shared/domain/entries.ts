import { z } from 'zod';
import { dataOriginSchema, misfitSchema } from './provenance.ts';

/** What the project records about every run, checkpoint and plan. */
export const entrySchema = z.object({
  id: z.int(),
  name: z.string(),
  /** Null for a checkpoint that was imported, or whose dataset was deleted. */
  dataset: z.string().nullable(),
  ...dataOriginSchema.shape,
  createdAt: z.string(),
  /** The version of KITS Planner that made it. */
  version: z.string(),
});
export type Entry = z.infer<typeof entrySchema>;

/** An entry as lists give it. `outdated` is null while it fits its dataset. */
export const judgedEntrySchema = entrySchema.extend({ outdated: misfitSchema.nullable() });
