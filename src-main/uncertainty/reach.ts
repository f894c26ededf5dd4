import type { Site } from '../../src-shared/domain/geography.ts';
import { chordsKm, fartherThan } from '../geostatistics/distance-correlation.ts';
import { isOnRoads } from '../geostatistics/road-correlation.ts';
import { spreadOver } from '../network/sample.ts';
import type { Network, Roads } from '../network/network.ts';
import { quantile } from '../numerics/statistics.ts';

/** Sensors often stand in pairs, so spacing is measured to the third nearest. */
const SPACING_RANK = 3;
const SPACINGS_IN_REACH = 1.5;
const SAMPLED_SENSORS = 200;

/**
 * Somewhat more than the spacing in the network's sparser parts, where errors were measured. Sensors
 * on roads say little of the land between them, so there it is only their usual spacing.
 */
function reachKm(placed: readonly Site[], hasRoads: boolean): number {
  const spacings = spreadOver(placed, SAMPLED_SENSORS).map((sensor) => {
    const away = chordsKm([sensor], placed).sort();
    return away[Math.min(SPACING_RANK, away.length - 1)];
  });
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

/** 1 for a target on roads that lead to no sensor, or off the roads and far from every sensor. */
export function beyondReach(network: Network, targets: readonly Site[]): Uint8Array {
  const placed = network.sensors.filter((sensor) => sensor.position);
  const flags = fartherThan(reachKm(placed, network.roads !== null), targets, placed);
  if (!network.roads) return flags;
  const joined = joinedToSensors(network.roads, network.sensors);
  return flags.map((isFar, at) =>
    isOnRoads(network, targets[at]) ? Number(!joined.has(targets[at].id)) : isFar,
  );
}
