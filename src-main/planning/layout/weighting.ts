import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Brief } from '../../../src-shared/domain/plans.ts';
import { withoutStrays } from '../../network/grid.ts';
import type { Network } from '../../network/network.ts';
import { positionsOf } from '../../network/sphere.ts';
import { columnOf, hasColumn } from './columns.ts';
import { type Domain, isOnLines } from './domain.ts';

/** Beside a list of candidates, the area counts as one place for each sensor, and at least these. */
const FEWEST_AREA_PLACES = 30;

/** How the weight is shared between listed places and the whole domain. */
export interface Weighting {
  /** For sentences: "the area". */
  readonly name: string;
  readonly sites: readonly Site[];
  readonly weights: readonly number[];
  readonly domainShare: number;
}

/**
 * Where the user gives candidates but neither an area nor weights, the list is the only sign of
 * which places matter, and the longer it is the more it is trusted.
 */
function byCandidates({ sensors }: Network, candidates: readonly Site[]): Weighting {
  const near = new Set(withoutStrays(positionsOf([...sensors, ...candidates])));
  const sites = candidates.filter(({ position }) => position && near.has(position));
  const areaPlaces = Math.max(FEWEST_AREA_PLACES, sensors.length);
  return {
    name: 'the candidates and their surroundings',
    sites,
    weights: sites.map(() => 1),
    domainShare: areaPlaces / (areaPlaces + sites.length),
  };
}

export function weightingOf(network: Network, domain: Domain, brief: Brief): Weighting {
  const { candidates, areaShare } = brief;
  const sites =
    brief.weights ?? (candidates && hasColumn(candidates, 'weight') ? candidates : null);
  if (sites) {
    const weights = columnOf(sites, 'weight', null);
    return { name: 'the weighted places', sites, weights, domainShare: areaShare };
  }
  const isUndirected = 'area' in domain && !brief.area && brief.retire === null;
  if (candidates && isUndirected) return byCandidates(network, candidates);
  return {
    name: 'area' in domain ? 'the area' : isOnLines(domain) ? 'the roads' : 'the nodes',
    sites: [],
    weights: [],
    domainShare: 1,
  };
}
