import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import { stepsBetween } from '../../src-shared/domain/period.ts';
import { MOST_PLANNED_SITES, type Brief, type Stay } from '../../src-shared/domain/plans.ts';
import { counted, distanceText, listed } from '../../src-shared/presentation/words.ts';
import type { FittedCovariance } from '../geostatistics/covariance.ts';
import { asItIs, type WithCovariates } from '../network/covariates.ts';
import { complement, wholeSeries, type Network } from '../network/network.ts';
import { remotenessWarnings } from '../network/remoteness.ts';
import { onLines } from '../network/roads/listed.ts';
import { SNAP_REACH_KM } from '../network/roads/snap.ts';
import { quantile } from '../numerics/statistics.ts';
import { covariateNotes } from './covariates.ts';
import { candidatesOn, siteRulesOf, type SiteRule } from './layout/candidates.ts';
import { columnNotes, hasColumn, passedOver } from './layout/columns.ts';
import { mapMakerFor, type MapMaker } from './layout/error-map.ts';
import { domainOf, isOnLines, type Domain } from './layout/domain.ts';
import { placesOn } from './layout/places.ts';
import { weightingOf } from './layout/weighting.ts';
import { errorModelOf, type ErrorModel } from './model/error-model.ts';
import { designCriterionOf, type DesignCriterion } from './model/design-criterion.ts';
import { stayAtNewSites } from './own-past/stay.ts';
import { pastTrialOf, type PastTrial } from './own-past/trial.ts';
import type { Candidate } from './search/rules.ts';

/** A brief laid over a network: all that does not change when a site is moved. */
export interface PlanContext {
  readonly brief: Brief;
  readonly model: ErrorModel;
  readonly pastTrial: PastTrial;
  /** When adding: how long a new site needs its sensor, where the data show it. */
  readonly stay: Stay | null;
  readonly domain: Domain;
  /** Every candidate, and those that break no rule of their own. None when retiring. */
  readonly candidates: readonly Candidate[];
  readonly allowed: readonly Candidate[];
  readonly siteRules: readonly SiteRule[];
  /** The median, which a site off the list is taken to cost. */
  readonly usualCost: number;
  /** Whether the user gave any cost. */
  readonly isPriced: boolean;
  /** The places that matter, in words. */
  readonly extent: string;
  readonly notes: readonly string[];
  /** The measures of the network when only some of its sensors are there. */
  measuresFor(sensors: readonly number[]): { criterion: DesignCriterion; mapWith: MapMaker };
}

/** A budget that would buy every site at 1 apiece is money, and needs the sites' real costs. */
function checkBudget({ budget, cost, candidates }: Brief): void {
  if (budget === null || cost !== null || !candidates) return;
  const unused = passedOver(candidates, 'cost');
  if (unused.length === 0 || budget <= Math.min(candidates.length, MOST_PLANNED_SITES)) return;
  throw new InputError(
    `The budget needs the candidates' costs, and it is not clear whether ${listed(unused)} ${unused.length === 1 ? 'holds' : 'hold'} them.`,
    'Head one column of plain numbers "cost", or give one cost for every site (--cost).',
  );
}

/** What the brief holds that has no effect, or that was taken on a guess. */
function briefNotes(brief: Brief): string[] {
  const { candidates, weights, retire, budget, cost, targetError } = brief;
  const isCostNeeded = cost === null && (budget ?? targetError) !== null;
  const isWeighted = weights !== null || hasColumn(candidates ?? [], 'weight');
  const idle = Object.entries({
    exclusions: retire !== null && brief.exclusions.length > 0,
    spacing: retire !== null && brief.spacing > 0,
    'site cost': retire !== null && cost !== null,
    'weight of everywhere else': brief.areaShare > 0 && !isWeighted,
  }).flatMap(([name, isIdle]) => (isIdle ? `the ${name}` : []));
  return [
    ...(candidates && retire === null
      ? columnNotes(candidates, 'cost', 'the candidates', isCostNeeded)
      : []),
    ...(weights ? columnNotes(weights, 'weight', 'the places that matter', true) : []),
    ...(candidates && !weights ? columnNotes(candidates, 'weight', 'the candidates', false) : []),
    ...(idle.length > 0 ? [`This plan does not use ${listed(idle)}.`] : []),
  ];
}

/** Refuses a brief that contradicts itself. It reads no data, so call it first. */
export function checkBrief(brief: Brief): void {
  const { add, budget, targetError, retire, goal, limit } = brief;
  if ([add ?? budget, targetError, retire].filter((size) => size !== null).length !== 1) {
    throw new InputError(
      'A plan needs one size.',
      'Give --add K, --budget AMOUNT (or both), --target-error ERROR or --retire K.',
    );
  }
  if (goal === 'limit' && limit === null) {
    throw new InputError('The goal "limit" needs a limit.', 'Give one with --limit VALUE.');
  }
  if (goal === 'limit' && targetError !== null) {
    throw new InputError(
      'The goal "limit" has no error to reach.',
      'Give a count or a budget, or choose the goal "mean" or "worst".',
    );
  }
  if (brief.grid !== null && brief.candidates) {
    throw new InputError('Candidates come from a list or a grid, not both.', 'Leave one out.');
  }
  checkBudget(brief);
}

function offRoadNotes(domain: Domain, weighted: readonly Site[]): string[] {
  const off = isOnLines(domain) ? weighted.filter(({ road }) => !road).map(({ id }) => id) : [];
  if (off.length === 0) return [];
  return [
    `${counted(off.length, 'place that matters lies', 'places that matter lie')} more than ${distanceText(SNAP_REACH_KM)} from every road, and the nearest stretch stands in: ${listed(off, 5)}.`,
  ];
}

function silenceNotes({ network, working }: ErrorModel): string[] {
  const silent = complement(working, network.sensors.length).map((at) => network.sensors[at].id);
  if (silent.length === 0) return [];
  return [
    `${counted(silent.length, 'sensor has', 'sensors have')} been silent lately, and ${silent.length === 1 ? 'is' : 'are'} not counted on: ${listed(silent, 5)}.`,
  ];
}

/** The brief's sites with their covariates, and where the plan may put its own. */
export function layoutOf(
  network: Network,
  given: Brief,
  withCovariates: WithCovariates = asItIs,
): Pick<PlanContext, 'brief' | 'domain' | 'candidates'> {
  const [candidates, weights] = [given.candidates, given.weights].map(
    (sites) => sites && onLines(network, sites).map(withCovariates),
  );
  const brief = { ...given, candidates, weights };
  const domain = domainOf(network, brief, withCovariates);
  return {
    brief,
    domain,
    candidates: brief.retire === null ? candidatesOn(network, domain, brief) : [],
  };
}

export function planContextOf(
  network: Network,
  fitted: FittedCovariance,
  given: Brief,
  withCovariates?: WithCovariates,
): PlanContext {
  const { brief, domain, candidates } = layoutOf(network, given, withCovariates);
  const weighting = weightingOf(network, domain, brief);
  const sites = candidates.map(({ site }) => site);
  const places = placesOn(network, domain, weighting, { candidates: sites, added: brief.add ?? 0 });
  const covariance = ('nodes' in domain && fitted.byRoad) || fitted.byDistance;
  const period = [stepsBetween(network.time, brief.from, brief.to)];
  const pastTrial = pastTrialOf(network, covariance, period);
  const model = errorModelOf(network, covariance, [wholeSeries(network)], period);
  const siteRules = siteRulesOf(
    network,
    model.working.map((at) => network.sensors[at]),
    brief,
  );
  let latest: { key: string; criterion: DesignCriterion; mapWith: MapMaker } | undefined;
  return {
    brief,
    model,
    pastTrial,
    stay: brief.retire === null ? stayAtNewSites(pastTrial, model.working) : null,
    domain,
    candidates,
    allowed: candidates.filter(({ site }) => siteRules.every((rule) => rule.allows(site))),
    siteRules,
    usualCost:
      quantile(
        candidates.map(({ cost }) => cost),
        0.5,
      ) || 1,
    isPriced: (brief.cost ?? brief.budget) !== null || hasColumn(brief.candidates ?? [], 'cost'),
    extent: weighting.name,
    notes: [
      ...remotenessWarnings(network, brief),
      ...briefNotes(given),
      ...offRoadNotes(domain, weighting.sites),
      ...silenceNotes(model),
      ...covariateNotes(covariance, sites, places, brief),
    ],
    measuresFor(sensors) {
      const key = sensors.join();
      if (latest?.key === key) return latest;
      const criterion = designCriterionOf(model, sensors, places, brief.limit);
      return (latest = { key, criterion, mapWith: mapMakerFor(model, criterion.field, domain) });
    },
  };
}
