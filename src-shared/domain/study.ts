import { z } from 'zod';
import { logoSchema } from '../presentation/report-document.ts';
import { briefSchema, type Brief, type Plan } from './plans.ts';

export const coverTextSchema = z.string().max(200);

const fields = {
  /** The period, as `--from` and `--to` take it. Null leaves that end open. */
  from: z.string().nullable(),
  to: z.string().nullable(),
  area: briefSchema.shape.area.unwrap(),
  limit: z.number().nullable(),
  /** The places that matter. */
  weights: briefSchema.shape.weights.unwrap(),
  /** The ids of the chosen checkpoint and plan. */
  model: z.int().nullable(),
  plan: z.int().nullable(),
  title: coverTextSchema,
  client: coverTextSchema,
  author: coverTextSchema,
  date: coverTextSchema,
  /** The picture itself, so that it travels with the project. */
  logo: logoSchema.extend({ name: z.string() }).nullable(),
};

/** What is asked of one dataset. Every view and the report read and change it. */
export const studySchema = z.object(fields);
export type Study = z.infer<typeof studySchema>;

export const studyChangesSchema = z.strictObject(fields).partial();
export type StudyChanges = z.infer<typeof studyChangesSchema>;

export const EMPTY_STUDY: Study = {
  from: null,
  to: null,
  area: null,
  limit: null,
  weights: null,
  model: null,
  plan: null,
  title: '',
  client: '',
  author: '',
  date: '',
  logo: null,
};

/** The part of a brief that a study decides. */
export type StudyScope = Pick<Study & Brief, 'from' | 'to' | 'area' | 'limit' | 'weights'>;

/** The limit bears on a plan only where it is the goal. */
export function scopeFor(
  goal: Brief['goal'],
  { from, to, area, limit, weights }: StudyScope,
): StudyScope {
  return { from, to, area, limit: goal === 'limit' ? limit : null, weights };
}

/** What a plan was asked, in the terms of a study. */
export function scopeOf({ brief, givenWeights }: Pick<Plan, 'brief' | 'givenWeights'>): StudyScope {
  return scopeFor(brief.goal, { ...brief, weights: givenWeights ?? brief.weights });
}
