import { z } from 'zod';
import { logoSchema } from '../presentation/report-document.ts';
import { listed } from '../presentation/words.ts';
import { type Covariate, covariatesSchema, mapIdentity } from './covariates.ts';
import { briefSchema, type Brief, type Plan } from './plans.ts';
import { misfitOf, misfitText, type Misfit } from './provenance.ts';

/** The name of a plan that is stored only because a study has chosen it. */
export const UNSAVED = '';

export const LONGEST_COVER_TEXT = 200;
export const coverTextSchema = z.string().max(LONGEST_COVER_TEXT);

const fields = {
  /** The period, as `--from` and `--to` take it. Null leaves that end open. */
  from: z.string().nullable(),
  to: z.string().nullable(),
  area: briefSchema.shape.area.unwrap(),
  limit: z.number().nullable(),
  covariates: covariatesSchema,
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
  covariates: [],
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
export type StudyScope = Pick<Study & Brief, 'from' | 'to' | 'area' | 'limit' | 'weights'> & {
  covariates?: Covariate[];
};

/** The limit bears on a plan only where it is the goal. */
export function scopeFor(
  goal: Brief['goal'],
  { from, to, area, limit, weights, covariates }: StudyScope,
): StudyScope {
  return {
    from,
    to,
    area,
    limit: goal === 'limit' ? limit : null,
    weights,
    ...(covariates?.length && { covariates }),
  };
}

/** What a plan was asked, in the terms of a study. */
export function scopeOf({ brief, givenWeights }: Pick<Plan, 'brief' | 'givenWeights'>): StudyScope {
  return scopeFor(brief.goal, { ...brief, weights: givenWeights ?? brief.weights });
}

/**
 * Why a plan is outdated, as 'The plan "North" was made for another area.', or null. `ofData` is what
 * `misfitOf` says of its data, and `scope` what is asked now.
 */
export function planMisfitText(
  { name, plan }: { name: string; plan: Pick<Plan, 'brief' | 'givenWeights'> },
  ofData: Misfit | null,
  scope: StudyScope,
): string | null {
  const subject = name === UNSAVED ? 'The plan' : `The plan "${name}"`;
  if (ofData) return misfitText(subject, ofData);
  const [made, asked] = [scopeOf(plan), scopeFor(plan.brief.goal, scope)];
  const differs = (...fields: (keyof StudyScope)[]): boolean => {
    const [before, now] = [made, asked].map((each) => ({
      datasetId: null,
      dataChecksum: '',
      settings: fields.map((field) =>
        field === 'covariates' ? mapIdentity(each[field]) : each[field],
      ),
    }));
    return misfitOf(before, now) !== null;
  };
  const parts = [
    differs('area') && 'another area',
    differs('from', 'to') && 'another period',
    differs('limit') && 'another limit',
    differs('covariates') && 'other covariates',
    differs('weights') && 'other places that matter',
  ].flatMap((part) => part || []);
  return parts.length > 0 ? `${subject} was made for ${listed(parts)}.` : null;
}
