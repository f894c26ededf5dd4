import { z } from 'zod';

export const importSourceSchema = z.object({
  file: z.string(),
  bytes: z.number(),
  sha256: z.string(),
});
export type ImportSource = z.infer<typeof importSourceSchema>;

/** Something that the importer worked out for itself. */
export const detectionSchema = z.object({
  /** The import setting that corrects it. */
  setting: z.string(),
  value: z.string(),
  sentence: z.string(),
});
export type Detection = z.infer<typeof detectionSchema>;

/** Rows or readings that were dropped or changed for one reason. */
export const changeSchema = z.object({
  kind: z.string(),
  count: z.number(),
  sentence: z.string(),
});
export type Change = z.infer<typeof changeSchema>;

/** How a dataset came from its files. Every sentence is ready to print. */
export const importReportSchema = z.object({
  sources: z.array(importSourceSchema),
  detected: z.array(detectionSchema),
  changes: z.array(changeSchema),
  /** Faults of the data that the user should weigh: stuck sensors, shared positions and the like. */
  warnings: z.array(z.string()),
});
export type ImportReport = z.infer<typeof importReportSchema>;

export const EMPTY_REPORT: ImportReport = { sources: [], detected: [], changes: [], warnings: [] };
