import { z } from 'zod';
import { covariatesSchema } from '../domain/covariates.ts';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import { areaSchema } from '../domain/geography.ts';
import { methodNameSchema } from '../domain/methods.ts';
import { briefSchema } from '../domain/plans.ts';
import { coverTextSchema, studySchema } from '../domain/study.ts';
import { paperSchema, reportDocumentSchema } from '../presentation/report-document.ts';
import { missingRatioSchema, seedSchema, testMonthsSchema } from '../domain/runs.ts';
import { trainingSettingsSchema } from '../domain/training.ts';
import { call, job, nothing } from './define.ts';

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

/** What is left out comes from the study if that is asked for, then stored results, then defaults. */
const reportRequestSchema = z.object({
  data: dataSourceSchema,
  study: z.boolean().default(false),
  sections: z.array(z.enum(SECTION_NAMES)).min(1).default(SECTION_NAMES),
  title: coverTextSchema.optional(),
  client: coverTextSchema.optional(),
  author: coverTextSchema.optional(),
  /** As it should be printed. Today, if empty. */
  date: coverTextSchema.optional(),
  /** A PNG, JPEG or SVG file. */
  logo: z.string().optional(),
  paper: paperSchema.default('a4'),

  methods: z.array(methodNameSchema).min(1).optional(),
  seeds: z.array(seedSchema).min(1).optional(),
  covariates: covariatesSchema.optional(),
  missingRatio: missingRatioSchema.optional(),
  testMonths: testMonthsSchema.optional(),
  /** Stored results are reused only if they were trained with the settings that are given here. */
  training: trainingSettingsSchema
    .extend({ preset: trainingSettingsSchema.shape.preset.unwrap().optional() })
    .prefault({}),

  /** The stored checkpoint that draws the maps. */
  model: nameSchema.optional(),
  from: z.string().optional(),
  to: z.string().optional(),
  limit: z.number().optional(),
  /** What the maps cover, and a new plan is made for. */
  area: areaSchema.min(1).optional(),
  /** The file that `area` came from, for the command in the appendix. */
  areaFile: z.string().optional(),

  /** A stored plan's name. */
  plan: nameSchema.optional(),
  add: briefSchema.shape.add,
});
export type ReportRequest = z.infer<typeof reportRequestSchema>;

/** Of outdated results, and of an area far from the sensors. The report prints them too. */
const warnings = z.array(z.string());

export const reportApi = {
  'report.preview': job(
    reportRequestSchema,
    reportDocumentSchema.extend({
      fingerprint: z.string(),
      /** What `report.results` then gave. */
      results: z.string(),
      /** As it was then, if it was asked for. */
      study: studySchema.nullable(),
      warnings,
    }),
  ),
  /** A fingerprint of the stored results, which tells whether a preview has been overtaken. */
  'report.results': call(nothing, z.string()),
  /** The extension of `out` picks the format. */
  'report.write': job(
    reportRequestSchema.extend({
      out: z.string(),
      /** A preview's fingerprint. A report that would differ from that preview is refused. */
      previewed: z.string().optional(),
    }),
    z.object({ out: z.string(), sections: z.array(z.string()), warnings }),
  ),
};
