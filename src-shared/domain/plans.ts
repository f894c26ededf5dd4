import { z } from 'zod';
import { covariatesSchema } from './covariates.ts';
import { areaSchema, positionSchema, siteSchema } from './geography.ts';
import { localFrameSchema } from './local-frame.ts';
import { floatsSchema, gridSchema } from './raster.ts';

export const MOST_PLANNED_SITES = 500;

export const GOALS = ['mean', 'worst', 'limit'] as const;
const goalSchema = z.enum(GOALS);
export type Goal = z.infer<typeof goalSchema>;

/** A candidate by its id, or any spot by its position. */
const pinSchema = z.object({
  id: z.string().default(''),
  position: positionSchema.nullable().default(null),
});
export type Pin = z.infer<typeof pinSchema>;

/** A site of a plan under revision. One that is being dragged has no id. */
export const placementSchema = pinSchema.extend({ pinned: z.boolean().default(false) });
export type Placement = z.infer<typeof placementSchema>;

/** What the user asks of a plan. One of the first four sets its size; `add` may have a `budget`. */
export const briefSchema = z.object({
  add: z.int().min(1).max(MOST_PLANNED_SITES).nullable().default(null),
  budget: z.number().positive().nullable().default(null),
  /** The worst error under the goal `worst`, else the mean error. */
  targetError: z.number().positive().nullable().default(null),
  retire: z.int().min(1).max(MOST_PLANNED_SITES).nullable().default(null),
  goal: goalSchema.default('mean'),
  limit: z.number().nullable().default(null),
  /** The period whose errors count, as `--from` and `--to` take it. Without one, the whole series. */
  from: z.string().nullable().default(null),
  to: z.string().nullable().default(null),
  /** Where sites may go and errors count. Without one, the surroundings of all known sites. */
  area: areaSchema.min(1).nullable().default(null),
  exclusions: areaSchema.default([]),
  /** With `cost` and `weight` among their attributes. Without any: road nodes or stretches, else a grid. */
  candidates: z.array(siteSchema).min(1).nullable().default(null),
  /** Asks for a grid of candidates of this size, even on a network of edges. */
  grid: z.number().positive().nullable().default(null),
  /** The places that matter, with `weight` among their attributes. */
  weights: z.array(siteSchema).min(1).nullable().default(null),
  /** The share of all weight that the rest of the area keeps beside them. */
  areaShare: z.number().min(0).max(1).default(0),
  /** The least distance in metres from a new site to any other sensor, old or new. */
  spacing: z.number().min(0).default(0),
  /** The cost of a site that has none of its own. */
  cost: z.number().positive().nullable().default(null),
  /** Sites that the plan must hold. They count towards its size and its cost. */
  pins: z.array(pinSchema).max(MOST_PLANNED_SITES).default([]),
  /** Ids that it must not hold: candidates to avoid, or sensors to keep. */
  ruleOut: z.array(z.string()).default([]),
  covariates: covariatesSchema.optional(),
});
export type Brief = z.infer<typeof briefSchema>;

/** The state of a network over the places that matter. Errors are absolute, in the data's units. */
const figuresSchema = z.object({
  expectedError: z.number(),
  worstError: z.number(),
  /** The share of estimates on the wrong side of the limit. Null without a limit. */
  wrongSideShare: z.number().nullable(),
});
export type Figures = z.infer<typeof figuresSchema>;

/** Mean absolute errors at the same later readings: with what the earlier ones taught, and without. */
const pastErrorsSchema = z.object({ ownPastError: z.number(), withoutPastError: z.number() });
export type PastErrors = z.infer<typeof pastErrorsSchema>;

/** The shortest stay that is enough, and the errors that it left at so many sensors. */
const staySchema = pastErrorsSchema.extend({ days: z.number(), sensors: z.int() });
export type Stay = z.infer<typeof staySchema>;

/** Its figures hold once it and all of lower rank are added, or retired. */
const plannedSiteSchema = z.object({
  rank: z.int(),
  id: z.string(),
  lat: z.number().nullable(),
  lon: z.number().nullable(),
  ...figuresSchema.shape,
  name: z.string().optional(),
  /** On road lines: "High Street, northbound". */
  street: z.string().optional(),
  /** Null when retiring. */
  cost: z.number().nullable(),
  /** When retiring: how far the remaining sensors' estimate lay from this one's readings. */
  measuredError: z.number().nullable(),
  /** When retiring a sensor that has readings enough. */
  ...pastErrorsSchema.partial().shape,
  /** Set for a retired sensor that was no part of today's network. */
  silent: z.literal(true).optional(),
  pinned: z.boolean(),
  reason: z.string(),
});
export type PlannedSite = z.infer<typeof plannedSiteSchema>;

const layersSchema = z.object({ before: floatsSchema, after: floatsSchema });

/** The expected error at each cell of a grid or, on a road network, at each node. */
const errorMapSchema = z.union([
  layersSchema.extend({ grid: gridSchema }),
  layersSchema.extend({
    nodes: z.array(z.object({ id: z.string(), position: positionSchema })),
    /** For each stretch of `datasets.layout`, the node that stands for it, or NaN. */
    stretches: floatsSchema.optional(),
  }),
]);
export type ErrorMap = z.infer<typeof errorMapSchema>;

/** What a list of sites comes to. */
export const outcomeSchema = z.object({
  summary: z.string(),
  unit: z.string(),
  /** The sensors that report today. */
  sensors: z.int(),
  before: figuresSchema,
  sites: z.array(plannedSiteSchema),
  /** The next best beyond the plan's size and budget, which carry its curve on. */
  further: z.array(plannedSiteSchema),
  /** Null where no site has a position. */
  map: errorMapSchema.nullable(),
  /** Null where the readings show none to be enough. */
  stay: staySchema.nullish(),
  notes: z.array(z.string()),
});
export type Outcome = z.infer<typeof outcomeSchema>;

export const planSchema = outcomeSchema.extend({
  brief: briefSchema,
  /** The fitted covariance, kept so that moving a site needs no new fit. */
  covariance: z.unknown(),
  /** That of the data that it was made from. */
  dataChecksum: z.string().optional(),
  /** Set where those data are in local metres. */
  localFrame: localFrameSchema.optional(),
  /** The places that matter as they were given, where matching them to the stations changed them. */
  givenWeights: briefSchema.shape.weights.unwrap().optional(),
});
export type Plan = z.infer<typeof planSchema>;

/** What lists show of a stored plan. */
export const planSummarySchema = z.object({
  action: z.enum(['add', 'retire']),
  goal: goalSchema,
  count: z.int(),
  cost: z.number().nullable(),
  before: figuresSchema,
  after: figuresSchema,
  retiredError: z.number().optional(),
  covariates: covariatesSchema.optional(),
});
export type PlanSummary = z.infer<typeof planSummarySchema>;
