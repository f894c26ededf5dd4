/** Sensors at one site. Each predicts the others far better than anything predicts a new site. */

import type { Site } from '../../src-shared/domain/geography.ts';
import { indices } from '../numerics/statistics.ts';
import { oncePer } from '../system/once-per.ts';
import { nearestSensors } from './distances.ts';
import type { Network } from './network.ts';
import { edgesOf } from './roads/on-roads.ts';
import { greatCircleKm, usualSpacingKm } from './sphere.ts';

/** One site is no wider than this, nor than this share of the sensors' usual spacing. */
const SITE = { km: 0.05, share: 0.03 };
const MOST_AT_A_SITE = 16;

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
  const reachKm = Math.min(SITE.km, SITE.share * usualSpacingKm(sensors));
  const areTwins = (a: Site, b: Site): boolean =>
    Boolean(a.position && b.position && greatCircleKm(a.position, b.position) <= reachKm) &&
    isSameWay(a, b);
  const firsts: number[] = [];
  nearestSensors(network, MOST_AT_A_SITE).forEach((near, sensor) => {
    const twin = near.find(
      (other) => other < sensor && areTwins(sensors[firsts[other]], sensors[sensor]),
    );
    firsts.push(twin === undefined ? sensor : firsts[twin]);
  });
  const sites = [...Map.groupBy(indices(sensors.length), (sensor) => firsts[sensor]).values()];
  return sites.length > 1 ? sites : alone;
});

export const twinsOf = (network: Network): number[][] =>
  sensorsBySite(network).filter((site) => site.length > 1);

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
