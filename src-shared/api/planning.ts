import { z } from 'zod';
import { backtestSchema } from '../domain/backtests.ts';
import { covariatesSchema } from '../domain/covariates.ts';
import { dataSourceSchema, nameSchema } from '../domain/data-source.ts';
import { judgedEntrySchema } from '../domain/entries.ts';
import { areaSchema, siteSchema } from '../domain/geography.ts';
import {
  briefSchema,
  MOST_PLANNED_SITES,
  outcomeSchema,
  placementSchema,
  planSchema,
  planSummarySchema,
} from '../domain/plans.ts';
import { seedSchema, testMonthsSchema } from '../domain/runs.ts';
import { byId, call, job, nothing } from './define.ts';

/** Where `data` are in local metres, so is the file. */
const inFile = z.object({
  file: z.string(),
  crs: z.string().optional(),
  data: dataSourceSchema.optional(),
});

const placements = z.array(placementSchema).max(MOST_PLANNED_SITES);

export const testedPlanSchema = z.object({ plan: planSchema, backtest: backtestSchema.nullable() });
export type TestedPlan = z.infer<typeof testedPlanSchema>;

/** Requests are plain JSON, so a plan comes back without its map, which is drawn again. */
const sentPlanSchema = planSchema.omit({ map: true });

const storedPlanSchema = judgedEntrySchema.extend(planSummarySchema.shape);
export type StoredPlan = z.infer<typeof storedPlanSchema>;

const planRequestSchema = z.object({
  data: dataSourceSchema,
  brief: briefSchema,
  backtest: z.boolean().default(false),
  /** Stores the plan under this name. */
  name: nameSchema.optional(),
  /** Makes it the study's plan: unsaved, unless it has a name. */
  choose: z.boolean().default(false),
  /** Writes its sites to this file. */
  out: z.string().optional(),
});
export type PlanRequest = z.infer<typeof planRequestSchema>;

export const planningApi = {
  'planning.plan': job(planRequestSchema, testedPlanSchema),
  /** Readies a plan for revision, so that a drag need not send its candidates again and again. */
  'planning.ready': call(
    planSchema
      .pick({ brief: true, covariance: true, dataChecksum: true })
      .extend({ data: dataSourceSchema }),
    z.object({ key: z.string() }),
  ),
  /**
   * The figures for the user's own list of sites. Refuses a site that breaks a rule. Null where
   * another plan has been readied since, or the service has restarted.
   */
  'planning.revise': call(
    z.object({ key: z.string(), sites: placements, further: placements }),
    outcomeSchema.nullable(),
  ),
  'planning.backtest': job(
    z.object({
      data: dataSourceSchema,
      /** Without any, a quick back-test: as many seeds as suit the network, on sampled steps. */
      seeds: z.array(seedSchema).min(1).optional(),
      testMonths: testMonthsSchema.default([]),
      /** Leaves out the sensors that are silent in the test period, for every strategy alike. */
      reportingOnly: z.boolean().default(false),
      covariates: covariatesSchema.optional(),
      /** Stores it with the study's plan, if that is of the same data. */
      choose: z.boolean().default(false),
    }),
    backtestSchema,
  ),
  'planning.readSites': call(inFile, z.array(siteSchema)),
  'planning.readArea': call(inFile, areaSchema),
  'planning.export': call(z.object({ plan: sentPlanSchema, out: z.string() }), nothing),

  'plans.list': call(z.object({ dataset: nameSchema.optional() }), z.array(storedPlanSchema)),
  /** The name of an unsaved plan is empty. */
  'plans.open': call(byId, testedPlanSchema.extend(judgedEntrySchema.shape)),
  /**
   * Replaces the dataset's plan of that name, if it has one. Without a name it becomes the study's
   * unsaved plan. A plan of other data than these is refused.
   */
  'plans.save': call(
    testedPlanSchema.extend({
      plan: sentPlanSchema,
      data: dataSourceSchema,
      name: nameSchema.optional(),
    }),
    byId,
  ),
  /** It also saves an unsaved plan. */
  'plans.rename': call(
    byId.extend({ newName: nameSchema, replace: z.boolean().default(false) }),
    nothing,
  ),
  'plans.delete': call(byId, nothing),
};
