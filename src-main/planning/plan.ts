import { InputError } from '../../src-shared/domain/errors.ts';
import { pinOf } from '../../src-shared/presentation/plan-figures.ts';
import type { Brief, Outcome, Pin, Placement, Plan } from '../../src-shared/domain/plans.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { fitCovariance } from '../geostatistics/fit-covariance.ts';
import type { WithCovariates } from '../network/covariates.ts';
import { wholeSeries, type Network } from '../network/network.ts';
import { planAdding } from './add.ts';
import { assessAdding } from './assess.ts';
import { forCandidates } from './covariates.ts';
import { isSameSite, spacingRule } from './layout/candidates.ts';
import { allowedSites, placedSites, snapped, unusedId } from './layout/pins.ts';
import { assessRetiring, planRetiring, sensorsNamed } from './retire.ts';
import { amount } from './search/packing.ts';
import { costOf, isAffordable } from './search/rules.ts';
import { checkBrief, layoutOf, planContextOf, type PlanContext } from './plan-context.ts';

export function makePlan(
  network: Network,
  brief: Brief,
  progress: ReportProgress,
  withCovariates?: WithCovariates,
): Plan {
  checkBrief(brief);
  progress({ stage: 'Fitting the covariance', done: 0, total: 1 });
  const candidates = network.covariates ? layoutOf(network, brief, withCovariates).candidates : [];
  const weighed = forCandidates(
    network,
    candidates.map(({ site }) => site),
  );
  const covariance = fitCovariance(weighed, [wholeSeries(network)]);
  progress({ stage: "Measuring today's errors", done: 0, total: 1 });
  const context = planContextOf(network, covariance, brief, withCovariates);
  const outcome =
    brief.retire === null
      ? planAdding(context, progress)
      : planRetiring(context, brief.retire, progress);
  const pins = outcome.sites.filter((site) => site.pinned).map(pinOf);
  return { ...outcome, brief: { ...brief, pins }, covariance, localFrame: network.localFrame };
}

/** A dragged site lands on the nearest listed candidate or node, and on a grid where it is dropped. */
function landed(context: PlanContext, site: Pin, all: readonly Pin[]): Pin {
  if (site.id !== '') return site;
  const isListed = context.brief.candidates !== null || 'nodes' in context.domain;
  return (isListed && snapped(context, site, all)?.site) || { ...site, id: unusedId('moved', all) };
}

/** The outcome of the user's own list of sites, in its order. It must obey the brief's rules. */
export function revisePlan(
  context: PlanContext,
  placements: readonly Placement[],
  further: readonly Pin[],
): Outcome {
  const { brief, model } = context;
  const isPinned = (_: unknown, at: number): boolean => placements[at].pinned;
  if (brief.retire !== null) {
    const retired = sensorsNamed(
      model,
      placements.map(({ id }) => id),
    );
    return assessRetiring(context, retired, retired.filter(isPinned));
  }
  const sites = placedSites(
    context,
    placements.map((site) => landed(context, site, placements)),
  );
  if (brief.budget !== null && !isAffordable(costOf(sites), brief.budget)) {
    throw new InputError(
      `The budget of ${amount(brief.budget)} binds: these sites cost ${amount(costOf(sites))}.`,
      'Raise it, or choose a cheaper site.',
    );
  }
  const taken = sites.map(({ site }) => site);
  const apart = spacingRule(taken, brief.spacing, 'a planned site');
  const stillOpen = allowedSites(context, further).filter(
    ({ site }) => !taken.some((other) => isSameSite(site, other)) && apart.allows(site),
  );
  return assessAdding(context, { sites, further: stillOpen, pins: sites.filter(isPinned) });
}
