import { z } from 'zod';

const importSourceSchema = z.object({
  file: z.string(),
  bytes: z.number(),
  sha256: z.string(),
});
export type ImportSource = z.infer<typeof importSourceSchema>;

/** Something that the importer worked out for itself. */
const detectionSchema = z.object({
  /** The import setting that corrects it. */
  setting: z.string(),
  value: z.string(),
  sentence: z.string(),
});
export type Detection = z.infer<typeof detectionSchema>;

/** Rows or readings that were dropped or changed for one reason. */
const changeSchema = z.object({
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

const COLUMN_ROLES = ['time', 'id', 'variable', 'value', 'flag', 'position', 'unused'] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** The top left corner of a table, with what each column was taken for. */
export const tablePreviewSchema = z.object({
  kind: z.enum(['readings', 'stations', 'edges']),
  file: z.string(),
  columns: z.array(z.object({ heading: z.string(), role: z.enum(COLUMN_ROLES) })),
  columnCount: z.int(),
  rows: z.array(z.object({ line: z.int(), cells: z.array(z.string()) })),
});
export type TablePreview = z.infer<typeof tablePreviewSchema>;
