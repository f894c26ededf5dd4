/** A plan in words. Every sentence is made from the plan's own figures. */

import type { Site } from '../../src-shared/domain/geography.ts';
import type { Figures, PastErrors, PlannedSite, Stay } from '../../src-shared/domain/plans.ts';
import {
  hasExpectedErrors,
  isPastUseful,
  retiredError,
  retiredPastErrors,
} from '../../src-shared/presentation/plan-figures.ts';
import {
  counted,
  distanceText,
  figure,
  listed,
  percent,
} from '../../src-shared/presentation/words.ts';
import { shortfallsOf, unseenText } from '../geostatistics/covariates/shortfalls.ts';
import { linesOf } from '../network/roads/on-roads.ts';
import { routePointsAt } from '../network/roads/routes.ts';
import { sum } from '../numerics/statistics.ts';
import { isOnLines, nearestTo } from './layout/domain.ts';
import { STAY_NAMES } from './own-past/stay.ts';
import { amount } from './search/packing.ts';
import type { Candidate } from './search/rules.ts';
import type { PlanContext } from './plan-context.ts';

/** Below this, a plan's gain is not worth the name. */
const SLIGHT_GAIN = 0.01;
const CHEAP_SHARE = 0.8;

export function inUnits(value: number, unit: string, digits: number = 3): string {
  return `${figure(value, digits)}${unit && ` ${unit}`}`;
}

function gainOf({ brief }: PlanContext, before: Figures, after: Figures): number {
  const key = ({ mean: 'expectedError', worst: 'worstError', limit: 'wrongSideShare' } as const)[
    brief.goal
  ];
  return 1 - (after[key] ?? 0) / (before[key] ?? 0) || 0;
}

interface Step {
  readonly candidate: Candidate;
  readonly pinned: boolean;
  /** The sensors that are there before it, old and new. */
  readonly others: readonly Site[];
  /** The expected error at the site itself before it is added. */
  readonly localError: number;
  /** The share of the weight whose error it lowers by a tenth or more. */
  readonly served: number;
  readonly before: Figures;
  readonly after: Figures;
}

function effectOf(context: PlanContext, { served, before, after }: Step): string {
  const gain = percent(gainOf(context, before, after), 1);
  const { goal, limit } = context.brief;
  if (goal === 'limit')
    return `settles ${gain} of the doubt about the limit of ${amount(limit ?? 0)}`;
  if (goal === 'worst' && after.worstError < before.worstError)
    return `takes ${gain} off the worst error`;
  if (served === 0)
    return `takes ${percent(1 - after.expectedError / before.expectedError || 0, 1)} off the mean error`;
  return `serves ${percent(served, served < 0.1 ? 1 : 0)} of the places that matter`;
}

function unseenAt({ model }: PlanContext, site: Site): string[] {
  return shortfallsOf(model.covariance)(site)
    .filter(({ kind }) => kind === 'unseen')
    .map((shortfall) => unseenText(site, shortfall));
}

/** On lines, the nearest sensor may be one that sees the other direction or another street. */
function gapText({ model }: PlanContext, site: Site, others: readonly Site[]): string {
  const lines = linesOf(model.network)?.lines;
  const routesAt = ({ road }: Site): number[] =>
    lines && road ? routePointsAt(lines, road).map(({ route }) => route) : [];
  const own = routesAt(site);
  const alike = others.filter((other) => !lines || routesAt(other).some((at) => own.includes(at)));
  const nearest = site.position && nearestTo(site.position, alike, (other) => other);
  if (!nearest) return lines ? 'No sensor sees this street in this direction, and the' : 'The';
  const where = lines ? ' on this road' : '';
  return `Sensor ${nearest.item.id}${where} is ${distanceText(nearest.km)} away and the`;
}

export function reasonToAdd(context: PlanContext, step: Step): string {
  const { candidate, pinned, others, localError } = step;
  const gap = gapText(context, candidate.site, others);
  const error = inUnits(localError, context.model.network.unit, 2);
  const isCheap = context.brief.budget !== null && candidate.cost < CHEAP_SHARE * context.usualCost;
  const unseen = unseenAt(context, candidate.site)
    .map((sentence) => `${sentence} `)
    .join('');
  return `${pinned ? 'Pinned. ' : ''}${unseen}${gap} error here is ${error}; this site ${effectOf(context, step)}${isCheap ? ', at less than the usual cost' : ''}.`;
}

function changeOf(context: PlanContext, before: Figures, after: Figures): string {
  const { unit } = context.model.network;
  const span = (from: number, to: number): string => {
    const digits = [3, 4, 5].find((digits) => figure(from, digits) !== figure(to, digits)) ?? 3;
    return `from ${figure(from, digits)} to ${inUnits(to, unit, digits)}`;
  };
  const mean = `the expected error over ${context.extent} ${span(before.expectedError, after.expectedError)}`;
  return {
    mean,
    worst: `${mean}, and the worst ${span(before.worstError, after.worstError)}`,
    limit: `${mean}, and the share of estimates on the wrong side of the limit from ${percent(before.wrongSideShare, 2)} to ${percent(after.wrongSideShare, 2)}`,
  }[context.brief.goal];
}

export function summaryOfAdding(
  context: PlanContext,
  before: Figures,
  sites: readonly PlannedSite[],
): string {
  const { isPriced, model } = context;
  const last = sites.at(-1);
  if (!last) {
    return `With no new sensor, the expected error over ${context.extent} is ${inUnits(before.expectedError, model.network.unit)}.`;
  }
  const price = isPriced
    ? `, at a cost of ${amount(sum(sites.map(({ cost }) => cost ?? 0)))},`
    : '';
  return `Adding ${counted(sites.length, 'sensor')}${price} takes ${changeOf(context, before, last)}.`;
}

function stayErrors({ model }: PlanContext, { ownPastError, withoutPastError }: Stay): string {
  return `±${inUnits(ownPastError, model.network.unit, 2)} in place of ±${figure(withoutPastError, 2)}`;
}

export function addingNotes(
  context: PlanContext,
  before: Figures,
  sites: readonly PlannedSite[],
): string[] {
  const { brief, candidates, allowed, domain, model, stay } = context;
  const last = sites.at(-1);
  const barred = candidates.length - allowed.length;
  return [
    brief.candidates &&
      barred > 0 &&
      `${barred.toLocaleString('en-US')} of ${counted(candidates.length, 'candidate')} cannot be used: each has a sensor, ${isOnLines(domain) ? 'lies off the roads, ' : ''}or breaks the area, the exclusions or the spacing.`,
    model.network.roads &&
      'area' in domain &&
      'These sites are off the road graph, so they are judged by distance alone.',
    last &&
      gainOf(context, before, last) < SLIGHT_GAIN &&
      'These sensors gain less than 1%. What is left of the error lies beyond their reach, or is local to each spot.',
    last &&
      stay &&
      `If sensors are short, measure at a site for ${STAY_NAMES.get(stay.days)}, then move the sensor on: at ${stay.sensors} of today's sensors, such a stay left later estimates at ${stayErrors(context, stay)} on average.`,
  ].filter((note) => typeof note === 'string');
}

export function retiringNotes(
  context: PlanContext,
  sites: readonly PlannedSite[],
  stay: Stay | null,
): string[] {
  const past = retiredPastErrors({ sites });
  const [where, whom] =
    stay?.sensors === 1 ? ['this one', 'it'] : ['these', `${stay?.sensors} of them`];
  return [
    past &&
      isPastUseful(past) &&
      `With a retired sensor's own past, the error on its latest readings is ${inUnits(past.ownPastError, context.model.network.unit)} in place of ${figure(past.withoutPastError)}. That serves its series and the filling of gaps, so keep its readings in the data. Maps use only the sensors that remain.`,
    stay &&
      `Measure at a site like ${where} for ${STAY_NAMES.get(stay.days)}, then move the sensor on: at ${whom}, such a stay left later estimates at ${stayErrors(context, stay)} on average.`,
  ].filter((note) => typeof note === 'string');
}

export function reasonToRetire(
  error: number | null,
  past: PastErrors | null,
  from: readonly Site[],
  unit: string,
): string {
  if (error === null)
    return 'It has been silent or faulty lately, so retiring it loses nothing unless it can be mended.';
  if (Number.isNaN(error))
    return 'It never reports together with its neighbours, so nothing shows that they predict it.';
  const names = listed(from.map(({ id }) => id));
  if (past && isPastUseful(past))
    return `With its own past, the sensors that remain, ${names} above all, predict its latest readings to within ${inUnits(past.ownPastError, unit, 2)} on average, in place of ${figure(past.withoutPastError, 2)}.`;
  return `The sensors that remain, ${names} above all, predict its readings to within ${inUnits(error, unit, 2)} on average.`;
}

export function summaryOfRetiring(
  context: PlanContext,
  before: Figures,
  sites: readonly PlannedSite[],
): string {
  const retiring = `Retiring ${counted(sites.length, 'sensor')}`;
  const change = `takes ${changeOf(context, before, sites.at(-1) ?? before)}.`;
  const error = retiredError({ sites });
  if (error === null) return `${retiring} ${change}`;
  const live = sites.filter(({ silent }) => !silent).length;
  const whose =
    live < sites.length
      ? `the readings of the ${live === 1 ? 'one' : live} that still ${live === 1 ? 'reports' : 'report'}`
      : `${live === 1 ? 'its' : 'their'} readings`;
  const headline = `${retiring} leaves ${whose} to be estimated, with a mean absolute error of ${inUnits(error, context.model.network.unit)}.`;
  return hasExpectedErrors({ brief: context.brief, before })
    ? `${headline} It ${change}`
    : headline;
}
