import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import { selectSensors, type Network } from './network.ts';
import { withRoadAttributes } from './roads/attributes.ts';
import { edgesOf, linesOf } from './roads/on-roads.ts';
import { indices } from '../numerics/statistics.ts';
import { oncePer } from '../system/once-per.ts';

/** Whether the network knows where a site is: by its position, or by an edge. */
export function locatedTest(network: Network): (site: Site) => boolean {
  const onRoads = new Set(edgesOf(network)?.edges.flatMap((edge) => [edge.from, edge.to]));
  return (site) => site.position !== null || onRoads.has(site.id);
}

/** Gives each site the class and the lanes of its road. They are not stored, so that a new snap changes them. */
export function withRoadColumns(network: Network): Network {
  const roads = linesOf(network);
  if (!roads) return network;
  const [sensors, places] = [network.sensors, network.places].map((sites) =>
    sites.map((site) => withRoadAttributes(roads.lines, site)),
  );
  return { ...network, sensors, places };
}

/** The sensors that the user has dropped become places. */
export function withoutDropped(network: Network): Network {
  const dropped = new Set(network.screening?.dropSensors);
  if (dropped.size === 0) return network;
  return selectSensors(
    network,
    network.sensors.flatMap(({ id }, at) => (dropped.has(id) ? [] : at)),
  );
}

/** The network without the sensors that are dropped or cannot be located. Import has warned of those. */
export const usableNetwork = oncePer((whole: Network): Network => {
  const network = withoutDropped(whole);
  const isLocated = locatedTest(network);
  const kept = indices(network.sensors.length).filter((at) => isLocated(network.sensors[at]));
  if (kept.length === 0) {
    throw new InputError(
      'No sensor has a position or an edge, so nothing can be estimated.',
      'Give a station table (--stations) or an edge list (--edges) with the ids of the readings.',
    );
  }
  const located = kept.length < network.sensors.length ? selectSensors(network, kept) : network;
  return withRoadColumns({ ...located, places: located.places.filter(isLocated) });
});
