import type { Site } from '../../src-shared/domain/geography.ts';
import { isOnRoads } from '../geostatistics/terms/roads.ts';
import { spreadOver } from '../network/sample.ts';
import type { Network, Roads } from '../network/network.ts';
import { pointsOf } from '../network/sphere.ts';
import { KdTree, Least } from '../numerics/kd-tree.ts';
import { quantile } from '../numerics/statistics.ts';

/** Sensors often stand in pairs, so spacing is measured to the third nearest. */
const SPACING_RANK = 3;
const SPACINGS_IN_REACH = 1.5;
const SAMPLED_SENSORS = 200;

/** From each site to the sensor of that rank, counting from 1. */
function distancesKm(tree: KdTree, sites: readonly Site[], rank: number): Float64Array {
  const [points, found] = [pointsOf(sites), new Least(Math.max(1, rank))];
  return new Float64Array(sites.length).map((_, at) => {
    tree.search(points, at, at + 1, found);
    return found.bound;
  });
}

/**
 * Somewhat more than the spacing in the network's sparser parts, where errors were measured. Sensors
 * on roads say little of the land between them, so there it is only their usual spacing.
 */
function reachKm(tree: KdTree, placed: readonly Site[], hasRoads: boolean): number {
  const rank = Math.min(SPACING_RANK + 1, placed.length);
  const spacings = distancesKm(tree, spreadOver(placed, SAMPLED_SENSORS), rank);
  if (hasRoads) return quantile(spacings, 0.5);
  // The cap keeps a stray sensor of a small network from stretching the reach across an ocean.
  return SPACINGS_IN_REACH * Math.min(quantile(spacings, 0.9), 4 * quantile(spacings, 0.5));
}

/** The ids that some road joins to a sensor. */
function joinedToSensors({ edges }: Roads, sensors: readonly Site[]): Set<string> {
  const links = Map.groupBy(
    edges.flatMap(({ from, to }) => [
      [from, to],
      [to, from],
    ]),
    ([from]) => from,
  );
  const joined = new Set(sensors.map(({ id }) => id));
  for (const id of joined) for (const [, other] of links.get(id) ?? []) joined.add(other);
  return joined;
}

/** A map asks again for each block of cells. */
const reaches = new WeakMap<Network, (targets: readonly Site[]) => Uint8Array>();

function reachOf(network: Network): (targets: readonly Site[]) => Uint8Array {
  const placed = network.sensors.filter((sensor) => sensor.position);
  const tree = new KdTree(pointsOf(placed));
  const limitKm = reachKm(tree, placed, network.roads !== null);
  const joined = network.roads && joinedToSensors(network.roads, network.sensors);
  return (targets) => {
    const awayKm = distancesKm(tree, targets, 1);
    return new Uint8Array(targets.length).map((_, at) =>
      Number(
        isOnRoads(network, targets[at]) ? !joined?.has(targets[at].id) : !(awayKm[at] <= limitKm),
      ),
    );
  };
}

/** 1 for a target on roads that lead to no sensor, or off the roads and far from every sensor. */
export function beyondReach(network: Network, targets: readonly Site[]): Uint8Array {
  const flagsOf = reaches.get(network) ?? reachOf(network);
  reaches.set(network, flagsOf);
  return flagsOf(targets);
}
