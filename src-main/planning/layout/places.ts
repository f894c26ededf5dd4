import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network } from '../../network/network.ts';
import { pointsOf } from '../../network/sphere.ts';
import { KdTree, Least } from '../../numerics/kd-tree.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Places } from '../model/design-criterion.ts';
import { isSameSite } from './candidates.ts';
import { gather } from './gather.ts';
import { isOnLines, type Domain } from './domain.ts';
import { cellsNumbering } from './region.ts';
import type { Weighting } from './weighting.ts';

/** Errors are reckoned at several places for each sensor, within these bounds. */
const [FEWEST_PLACES, MOST_PLACES, PLACES_PER_SENSOR] = [1000, 5000, 4];
/** An area's cells come only near the count that is asked for, and need no merging. */
const SLACK = 1.2;

/** Takes a weighted place for the sensor or candidate that it names, or on roads for a node. One that has snapped to a line stays there. */
function placeFinder(domain: Domain, known: readonly Site[]): (site: Site) => Site {
  const byId = Map.groupBy(known, ({ id }) => id);
  const nodes = 'nodes' in domain ? domain.nodes.filter(({ position }) => position) : [];
  let tree: KdTree | undefined;
  return (site) => {
    const same = byId.get(site.id)?.find((other) => isSameSite(site, other));
    if (same || 'area' in domain || site.road) return same ?? site;
    if (site.position && nodes.length > 0) {
      const found = new Least(1);
      (tree ??= new KdTree(pointsOf(nodes))).search(pointsOf([site]), 0, 1, found);
      return nodes[found.items[0]];
    }
    throw new InputError(
      `The weighted place "${site.id}" is no node of the road network, nor near one.`,
      'Name a node, or give positions to the place and to the nodes.',
    );
  };
}

/** Lets one place stand for each district. It is a copy, so that no sensor can read it whole. */
function thinned(weights: Map<Site, number>, sensors: readonly Site[], most: number): Places {
  const isSensor = new Set(sensors);
  const all = [...weights].flatMap(([site, weight]) => (weight > 0 ? { site, weight } : []));
  // Sensors stay whole, and so do heavy places, of which there can be only so many.
  const isKept = ({ site, weight }: (typeof all)[number]): boolean =>
    isSensor.has(site) || weight > 2 / most;
  const districts = [
    ...all.filter(isKept).map((place) => [place]),
    ...gather(
      all.filter((place) => !isKept(place)),
      Math.ceil(SLACK * most),
    ),
  ];
  return {
    sites: districts.map(([{ site }, other]) => (other ? { ...site } : site)),
    weights: Float64Array.from(districts, (places) => sum(places.map(({ weight }) => weight))),
  };
}

/** A grid's cells narrow towards the poles, and stretches count by their length. */
function sizesOf(domain: Domain, everywhere: readonly Site[]): readonly number[] {
  if ('nodes' in domain) return domain.lengthsKm ?? everywhere.map(() => 1);
  return everywhere.map(({ position }) => Math.cos(((position?.lat ?? 0) * Math.PI) / 180));
}

/** The places that matter, with weights that sum to 1. */
export function placesOn(
  network: Network,
  domain: Domain,
  weighting: Weighting,
  { candidates, added }: { candidates: readonly Site[]; added: number },
): Places {
  const { sensors } = network;
  const count = Math.min(
    MOST_PLACES,
    Math.max(FEWEST_PLACES, PLACES_PER_SENSOR * (sensors.length + added)),
  );
  // A sensor reads one spot of a stretch, so the stretch itself is a copy.
  const everywhere =
    'nodes' in domain
      ? domain.nodes.map((node) => (isOnLines(domain) ? { ...node } : node))
      : cellsNumbering(domain.area, count).sites.map(domain.withCovariates);
  const sizes = sizesOf(domain, everywhere);
  const perSize = weighting.domainShare / sum(sizes);
  const weights = new Map(everywhere.map((site, at) => [site, perSize * sizes[at]]));
  const total = sum(weighting.weights);
  if (weighting.sites.length > 0 && total === 0) {
    throw new InputError('Every weight is 0.', 'Give some place a weight above 0.');
  }
  const find = placeFinder(domain, [
    ...sensors,
    ...('nodes' in domain && !isOnLines(domain) ? network.places : candidates),
  ]);
  weighting.sites.map(find).forEach((site, at) => {
    const share = ((1 - weighting.domainShare) * weighting.weights[at]) / total;
    weights.set(site, (weights.get(site) ?? 0) + share);
  });
  return thinned(weights, sensors, count);
}
