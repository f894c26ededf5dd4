import { InputError } from '../../src-shared/domain/errors.ts';
import type { Hiding } from '../../src-shared/domain/runs.ts';
import { listed } from '../../src-shared/presentation/words.ts';
import { idMatcher } from '../network/ids.ts';
import { insideTest } from '../network/area.ts';
import { distancesBetween } from '../network/distances.ts';
import { randomlyHidden, sensorDraws } from '../network/draws.ts';
import type { Network } from '../network/network.ts';
import { indices } from '../numerics/statistics.ts';

function named({ sensors }: Network, ids: readonly string[]): number[] {
  const known = sensors.map(({ id }) => id);
  const found = ids.map(idMatcher(known));
  const unknown = ids.filter((_, at) => found[at] === undefined).map((id) => `"${id}"`);
  if (unknown.length > 0) {
    throw new InputError(
      `--hidden names ${listed(unknown)}, but no sensor with readings and a place has such an id.`,
      `Choose among ${listed(known)}.`,
    );
  }
  return indices(known.length).filter((sensor) => found.includes(known[sensor]));
}

function distancesFrom(network: Network, sensor: number): Float64Array {
  return distancesBetween(network, [network.sensors[sensor]], network.sensors);
}

/** The sensor with the smallest of the seed's draws. */
function seededSensor({ sensors }: Network, seed: number): number {
  const draws = sensorDraws(sensors.length, seed);
  return draws.indexOf(Math.min(...draws));
}

/** Evenly spaced stops of a walk that always goes on to the nearest sensor not yet visited. */
function thinnedEvenly(network: Network, count: number, start: number): number[] {
  const total = network.sensors.length;
  const unvisited = new Set(indices(total));
  const hidden: number[] = [];
  for (let stop = 0, here = start; unvisited.delete(here) && stop < total; stop++) {
    if (Math.floor(((stop + 1) * count) / total) > hidden.length) hidden.push(here);
    const away = distancesFrom(network, here);
    let nearest = -1;
    for (const sensor of unvisited)
      if (nearest < 0 || away[sensor] < away[nearest]) nearest = sensor;
    here = nearest;
  }
  return hidden;
}

function nearestTo(network: Network, count: number, centre: number): number[] {
  const away = distancesFrom(network, centre);
  return indices(away.length)
    .sort((a, b) => away[a] - away[b] || a - b)
    .slice(0, count);
}

function chosen(network: Network, hiding: Hiding, seed: number): number[] {
  const { sensors } = network;
  if (hiding.hidden) return named(network, hiding.hidden);
  if (hiding.region) {
    const isInside = insideTest(hiding.region);
    return sensors.flatMap(({ position }, sensor) =>
      position && isInside(position) ? sensor : [],
    );
  }
  if (hiding.pattern === 'random') return randomlyHidden(sensors.length, hiding.missingRatio, seed);
  const count = Math.round(hiding.missingRatio * sensors.length);
  const choose = hiding.pattern === 'region' ? nearestTo : thinnedEvenly;
  return choose(network, count, seededSensor(network, seed));
}

/** The columns of the sensors to hide, ascending. The choice never depends on a reading. */
export function hiddenSensors(network: Network, hiding: Hiding, seed: number): number[] {
  return chosen(network, hiding, seed).sort((a, b) => a - b);
}
