import { InputError } from '../../../src-shared/errors.ts';
import type { Site } from '../../../src-shared/geography.ts';
import type { Brief } from '../../../src-shared/plans.ts';
import type { Network } from '../../network/network.ts';
import { sum } from '../../network/statistics.ts';
import type { Places } from '../model/goals.ts';
import { isSameSite } from './candidates.ts';
import { columnOf, hasColumn } from './columns.ts';
import { gather } from './gather.ts';
import { nearestTo, type Ground } from './ground.ts';
import { cellsNumbering } from './region.ts';

/** Errors are reckoned at several places for each sensor, within these bounds. */
const [FEWEST_PLACES, MOST_PLACES, PLACES_PER_SENSOR] = [1000, 5000, 4];

function placeCount(sensors: number): number {
  return Math.min(MOST_PLACES, Math.max(FEWEST_PLACES, PLACES_PER_SENSOR * sensors));
}

/** The user's weighted places: a list of their own, or else the candidates' weight column. */
export function weightedSites({ weights, candidates }: Brief): readonly Site[] | null {
  return weights ?? (candidates && hasColumn(candidates, 'weight') ? candidates : null);
}

/** Takes a weighted place for the sensor or candidate that it names, or on roads for a node. */
function placeFinder(ground: Ground, known: readonly Site[]): (site: Site) => Site {
  const byId = Map.groupBy(known, ({ id }) => id);
  return (site) => {
    const same = byId.get(site.id)?.find((other) => isSameSite(site, other));
    if (same || 'area' in ground) return same ?? site;
    const node = site.position && nearestTo(site.position, ground.nodes, (each) => each)?.item;
    if (node) return node;
    throw new InputError(
      `The weighted place "${site.id}" is no node of the road network, nor near one.`,
      'Name a node, or give positions to the place and to the nodes.',
    );
  };
}

/** Lets one place stand for each district. It is a copy, so that no sensor can read it whole. */
export function thinned(
  weights: Map<Site, number>,
  sensors: readonly Site[],
  added: number,
): Places {
  // Twice the count, so that an area's own cells are never merged.
  const most = 2 * placeCount(sensors.length + added);
  const isSensor = new Set(sensors);
  const all = [...weights].flatMap(([site, weight]) => (weight > 0 ? { site, weight } : []));
  const districts = [
    ...all.filter(({ site }) => isSensor.has(site)).map((place) => [place]),
    ...gather(
      all.filter(({ site }) => !isSensor.has(site)),
      most,
    ),
  ];
  return {
    sites: districts.map(([{ site }, other]) => (other ? { ...site } : site)),
    weights: Float64Array.from(districts, (places) => sum(places.map(({ weight }) => weight))),
  };
}

/** The places that matter, with weights that sum to 1. */
export function placesOn(
  network: Network,
  ground: Ground,
  brief: Brief,
  candidates: readonly Site[],
): Places {
  const { sensors } = network;
  const weights = new Map<Site, number>();
  function share(sites: readonly Site[], values: readonly number[], whole: number): void {
    const total = sum(values);
    if (total === 0)
      throw new InputError('Every weight is 0.', 'Give some place a weight above 0.');
    sites.forEach((site, at) =>
      weights.set(site, (weights.get(site) ?? 0) + (whole * values[at]) / total),
    );
  }
  const weighted = weightedSites(brief);
  if (weighted) {
    const find = placeFinder(ground, [
      ...sensors,
      ...('nodes' in ground ? network.places : candidates),
    ]);
    share(weighted.map(find), columnOf(weighted, 'weight', null), 1 - brief.areaShare);
  }
  const added = brief.add ?? 0;
  const everywhere =
    'nodes' in ground
      ? ground.nodes
      : cellsNumbering(ground.area, placeCount(sensors.length + added)).sites;
  share(
    everywhere,
    everywhere.map(() => 1),
    weighted ? brief.areaShare : 1,
  );
  return thinned(weights, sensors, added);
}
