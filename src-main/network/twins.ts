/** Sensors at one site. Each predicts the others far better than anything predicts a new site. */

import type { Site } from '../../src-shared/domain/geography.ts';
import { indices, meanOfKnown } from '../numerics/statistics.ts';
import { oncePer } from '../system/once-per.ts';
import { nearestSensors } from './distances.ts';
import { stepCount, type Network } from './network.ts';
import { edgesOf } from './roads/on-roads.ts';
import { spreadOver } from './sample.ts';
import { greatCircleKm, usualSpacingKm } from './sphere.ts';

/** One site is no wider than this, nor than this share of the sensors' usual spacing. */
const SITE = { km: 0.2, share: 0.03 };
const MOST_AT_A_SITE = 16;
/** Twins differ by no more than this share of what the likest of the next few sensors does. */
const [ALIKE_SHARE, COMPARED_SENSORS, COMPARED_STEPS] = [0.7, 4, 200];

/** Opposite carriageways share a position, and little else. */
const isSameWay = ({ road: a }: Site, { road: b }: Site): boolean =>
  a?.line === b?.line && a?.way === b?.way;

/**
 * The columns at each site, in the order of each site's first. Each sensor is a site of its own on
 * edges, and where all stand together, so that there is something to estimate it from.
 */
export const sensorsBySite = oncePer((network: Network): number[][] => {
  const { sensors } = network;
  const alone = indices(sensors.length).map((sensor) => [sensor]);
  if (edgesOf(network) || !sensors.some(({ position }) => position)) return alone;
  const nearest = nearestSensors(network);
  const awayKm = (a: number, b: number): number => {
    const [from, to] = [sensors[a].position, sensors[b].position];
    return from && to ? greatCircleKm(from, to) : Infinity;
  };
  let reachKm: number | undefined;
  const isWithinReach = (a: number, b: number): boolean =>
    awayKm(a, b) <= SITE.km && awayKm(a, b) <= (reachKm ??= SITE.share * usualSpacingKm(sensors));
  const firsts: number[] = [];
  for (const [sensor] of alone) {
    const isAlone = !nearest(sensor, 1).some((other) => isWithinReach(other, sensor));
    const first = (isAlone ? [] : nearest(sensor, MOST_AT_A_SITE))
      .flatMap((other) => firsts.at(other) ?? [])
      .find((other) => isWithinReach(other, sensor) && isSameWay(sensors[other], sensors[sensor]));
    firsts.push(first ?? sensor);
  }
  const sites = [...Map.groupBy(indices(sensors.length), (sensor) => firsts[sensor]).values()];
  return sites.length > 1 ? sites : alone;
});

/** The mean absolute difference between two sensors' shares of capacity. NaN if they never report together. */
function differenceOf({ sensors, values }: Network, steps: number[], a: number, b: number): number {
  const at = (step: number, sensor: number): number =>
    values[step * sensors.length + sensor] / (sensors[sensor].capacity ?? 1);
  return meanOfKnown(Float32Array.from(steps, (step) => Math.abs(at(step, a) - at(step, b))));
}

/**
 * The sites whose sensors vouch for each other. A ramp beside a main line does not, nor does an
 * instrument for the one that it replaced.
 */
export const twinsOf = oncePer((network: Network): number[][] => {
  const shared = sensorsBySite(network).filter((site) => site.length > 1);
  if (shared.length === 0) return [];
  const steps = spreadOver(indices(stepCount(network)), COMPARED_STEPS);
  const nearest = nearestSensors(network);
  return shared.filter((site) =>
    site.some((sensor) => {
      const differences = (isHere: boolean): number[] =>
        nearest(sensor, MOST_AT_A_SITE)
          .filter((other) => site.includes(other) === isHere)
          .map((other) => differenceOf(network, steps, sensor, other))
          .filter(Number.isFinite);
      const elsewhere = differences(false).slice(0, COMPARED_SENSORS);
      return (
        Math.min(...differences(true)) <= ALIKE_SHARE * Math.min(Number.MAX_VALUE, ...elsewhere)
      );
    }),
  );
});

/** step × sensor, to be read only: at each site the first reading of a step, and gaps for the rest. */
export function oneForEachSite(network: Network, readings: Float32Array): Float32Array {
  const twins = twinsOf(network);
  if (twins.length === 0) return readings;
  const kept = readings.slice();
  for (let row = 0; row < kept.length; row += network.sensors.length) {
    for (const site of twins) {
      let isRead = false;
      for (const sensor of site) {
        if (isRead) kept[row + sensor] = NaN;
        else isRead = !Number.isNaN(kept[row + sensor]);
      }
    }
  }
  return kept;
}
