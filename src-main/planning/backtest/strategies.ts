/** Ways to add sensors. Each is given the starting network alone: the others are only places. */

import type { Site } from '../../../src-shared/domain/geography.ts';
import type { FittedCovariance } from '../../geostatistics/covariance.ts';
import { distancesBetween } from '../../network/distances.ts';
import type { Network } from '../../network/network.ts';
import { randomStream, shuffled } from '../../numerics/random.ts';
import { indices } from '../../numerics/statistics.ts';
import type { Period } from '../../network/steps.ts';
import { errorModelOf } from '../model/error-model.ts';
import { designCriterionOf } from '../model/design-criterion.ts';
import { krigeSites } from '../../geostatistics/error-covariance.ts';
import { Selection } from '../model/selection.ts';
import { search } from '../search/search.ts';

export interface Start {
  readonly network: Network;
  readonly training: Period;
  readonly fitted: FittedCovariance;
  readonly candidates: readonly Site[];
  readonly count: number;
}

const RANDOM_DRAWS = 10;

/** What a plan for the least mean error over all these sites would add, and the error it expects. */
export function recommend(start: Start): { sites: Site[]; expected: number } {
  const { network, training, fitted, candidates, count } = start;
  const model = errorModelOf(network, fitted.byRoad ?? fitted.byDistance, training);
  const everywhere = [...model.working.map((at) => network.sensors[at]), ...candidates];
  const weights = new Float64Array(everywhere.length).fill(1 / everywhere.length);
  const criterion = designCriterionOf(model, model.working, { sites: everywhere, weights }, null);
  const open = candidates.map((site) => ({ site, cost: 1 }));
  const { chosen } = search({
    criterion,
    objective: criterion.objective('mean'),
    open,
    rules: { pins: [], count, isCountExact: true, budget: Infinity, spacingKm: 0, enough: null },
    fallback: open.slice(0, count),
  });
  const sites = chosen.map(({ site }) => site);
  const selection = new Selection(
    criterion.field,
    krigeSites(criterion.field, sites),
    criterion.places,
  );
  selection.restore(indices(sites.length));
  return { sites, expected: criterion.figures(selection.variances).expectedError };
}

/** Again and again, the candidate farthest from every sensor so far. */
export function farthestPoints({ network, candidates, count }: Start): Site[] {
  const all = [...candidates, ...network.sensors];
  const distances = distancesBetween(network, all, all);
  const gaps = new Float64Array(candidates.length).fill(Infinity);
  function narrow(sensor: number): void {
    gaps.forEach(
      (gap, at) =>
        (gaps[at] = at === sensor ? -1 : Math.min(gap, distances[at * all.length + sensor])),
    );
  }
  for (let sensor = candidates.length; sensor < all.length; sensor++) narrow(sensor);
  return indices(count).map(() => {
    const farthest = gaps.indexOf(Math.max(...gaps));
    narrow(farthest);
    return candidates[farthest];
  });
}

export function randomDraws({ candidates, count }: Start, seed: number): Site[][] {
  return indices(RANDOM_DRAWS).map((draw) =>
    shuffled(randomStream(seed, draw), candidates).slice(0, count),
  );
}
