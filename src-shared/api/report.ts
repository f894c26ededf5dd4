import { z } from 'zod';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import { methodNameSchema } from '../domain/methods.ts';
import { briefSchema } from '../domain/plans.ts';
import { paperSchema, reportDocumentSchema } from '../presentation/report-document.ts';
import { missingRatioSchema, seedSchema, testMonthsSchema } from '../domain/runs.ts';
import { trainingSettingsSchema } from '../domain/training.ts';
import { job } from './define.ts';

export const SECTION_TITLES = {
  cover: 'Cover',
  summary: 'Summary',
  data: 'The data',
  validation: 'Validation',
  maps: 'Maps',
  plan: 'The plan',
  method: 'Method and limits',
  appendix: 'Appendix',
} as const;
export type SectionName = keyof typeof SECTION_TITLES;
export const SECTION_NAMES = Object.keys(SECTION_TITLES) as [SectionName, ...SectionName[]];

const words = z.string().trim().max(200).default('');

/** What is left out is taken from the project's stored results, and failing that, from defaults. */
const reportRequestSchema = z.object({
  data: dataSourceSchema,
  sections: z.array(z.enum(SECTION_NAMES)).min(1).default(SECTION_NAMES),
  title: words,
  client: words,
  author: words,
  /** As it should be printed. Today, if empty. */
  date: words,
  /** A PNG, JPEG or SVG file. */
  logo: z.string().optional(),
  paper: paperSchema.default('a4'),

  methods: z.array(methodNameSchema).min(1).optional(),
  seeds: z.array(seedSchema).min(1).optional(),
  missingRatio: missingRatioSchema.optional(),
  testMonths: testMonthsSchema.optional(),
  /** For what has to be trained anew. */
  training: trainingSettingsSchema.prefault({}),

  /** The stored checkpoint that draws the maps. */
  model: nameSchema.optional(),
  from: z.string().optional(),
  to: z.string().optional(),
  limit: z.number().optional(),

  /** A stored plan's name. */
  plan: nameSchema.optional(),
  add: briefSchema.shape.add,
});
export type ReportRequest = z.infer<typeof reportRequestSchema>;

export const reportApi = {
  'report.preview': job(reportRequestSchema, reportDocumentSchema),
  /** The extension of `out` picks the format. */
  'report.write': job(
    reportRequestSchema.extend({ out: z.string() }),
    z.object({ out: z.string(), sections: z.array(z.string()) }),
  ),
};
