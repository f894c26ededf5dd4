import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Brief } from '../../../src-shared/domain/plans.ts';
import { distanceText } from '../../../src-shared/presentation/words.ts';
import { insideTest } from '../../network/area.ts';
import type { Network } from '../../network/network.ts';
import { isOnRoads, linesOf } from '../../network/roads/on-roads.ts';
import { SNAP_REACH_KM } from '../../network/roads/snap.ts';
import { areTooClose, type Candidate } from '../search/rules.ts';
import { columnOf } from './columns.ts';
import { type Domain, isOnLines } from './domain.ts';
import { cellsNumbering, cellsOfSize } from './region.ts';

const USUAL_CELLS = 4000;
const SAME_SPOT_KM = 0.001;

/** A rule that a site can break on its own. */
export interface SiteRule {
  /** "The spacing of 500 m". */
  readonly name: string;
  /** Completes "It …". */
  readonly breach: string;
  readonly remedy: string;
  allows(site: Site): boolean;
}

/** Whether two entries mean one site: they share an id, and do not differ in position. */
export function isSameSite(a: Site, b: Site): boolean {
  return a.id === b.id && (!a.position || !b.position || areTooClose(a, b, SAME_SPOT_KM));
}

/** Every candidate, before any rule. On edges, their sites are the network's own nodes. */
export function candidatesOn(network: Network, domain: Domain, brief: Brief): Candidate[] {
  const nodes = [...network.sensors, ...network.places];
  const priced = (sites: readonly Site[]): Candidate[] =>
    columnOf(sites, 'cost', brief.cost).map((cost, at) => ({ site: sites[at], cost }));
  if ('nodes' in domain) {
    if (isOnLines(domain)) return priced(brief.candidates ?? domain.nodes);
    if (!brief.candidates) return priced(network.places.filter((node) => isOnRoads(network, node)));
    const byId = new Map(nodes.map((node) => [node.id, node]));
    return priced(brief.candidates).map(({ site, cost }) => ({
      site: byId.get(site.id) ?? site,
      cost,
    }));
  }
  if (brief.candidates) return priced(brief.candidates);
  const { area } = domain;
  const cells = brief.grid ? cellsOfSize(area, brief.grid) : cellsNumbering(area, USUAL_CELLS);
  return priced(cells.sites.map(domain.withCovariates));
}

/** A site without a position cannot be shown to obey a rule about where it lies. */
export function siteRulesOf(network: Network, working: readonly Site[], brief: Brief): SiteRule[] {
  const { area, exclusions, spacing } = brief;
  const sensors = new Map(working.map((sensor) => [sensor.id, sensor]));
  const [isInside, isExcluded] = [insideTest(area ?? []), insideTest(exclusions)];
  return [
    {
      name: 'The existing network',
      breach: 'already has a sensor',
      remedy: 'List sites without a sensor.',
      allows(site) {
        const sensor = sensors.get(site.id);
        return !sensor || !isSameSite(site, sensor);
      },
    },
    {
      name: 'The road network',
      breach: `lies more than ${distanceText(SNAP_REACH_KM)} from every road`,
      remedy: 'List sites on the roads.',
      allows: (site) => !linesOf(network) || isOnRoads(network, site),
    },
    {
      name: 'The lack of positions',
      breach: 'has no position to hold against the area, the exclusions and the spacing',
      remedy: 'Give the nodes positions (--stations), or drop those rules.',
      allows: ({ position }) => position !== null || (!area && !exclusions.length && !spacing),
    },
    {
      name: 'The area',
      breach: 'lies outside the area',
      remedy: 'Enlarge the area.',
      allows: ({ position }) => !area || !position || isInside(position),
    },
    {
      name: 'The exclusion zone',
      breach: 'lies in an exclusion zone',
      remedy: 'Shrink the exclusions.',
      allows: ({ position }) => !position || !isExcluded(position),
    },
    spacingRule(network.sensors, spacing, 'an existing sensor'),
  ];
}

export function spacingRule(others: readonly Site[], metres: number, what: string): SiteRule {
  const distance = `${metres.toLocaleString('en-US')} m`;
  return {
    name: `The spacing of ${distance}`,
    breach: `lies within ${distance} of ${what}`,
    remedy: 'Lower the spacing.',
    allows: (site) => !metres || !others.some((other) => areTooClose(site, other, metres / 1000)),
  };
}
