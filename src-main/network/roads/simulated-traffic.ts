import type { Site } from '../../../src-shared/domain/geography.ts';
import { randomNormal, randomStream, type Random } from '../../numerics/random.ts';
import { indices } from '../../numerics/statistics.ts';
import { fitKernel } from '../graph.ts';
import type { Network } from '../network.ts';
import { flatDisplaced, greatCircleKm } from '../sphere.ts';
import { agreement, bearingBetween, type RoadLines } from './lines.ts';
import { downstreamKm, routePointsAt, routesOf } from './routes.ts';
import { simulatedRoads } from './simulated-roads.ts';
import { bearingOn, snapped } from './snap.ts';
import { type Stretch, stretchesOf } from './stretches.ts';

export interface TrafficSize {
  /** Across the town. It has some four times their square in stretches. */
  readonly blocks: number;
  readonly sensors: number;
  readonly steps: number;
  readonly seed: number;
}

export const ROAD_EXAMPLE_NAME = 'Simulated roads';
const EXAMPLE_SIZE: TrafficSize = { blocks: 16, sensors: 110, steps: 7 * 96, seed: 3 };

/** A Saturday. */
const START_MS = Date.UTC(2025, 2, 1);
const [STEP_SECONDS, STEPS_A_DAY] = [900, 96];
/** By class: the speed of an empty road, and how likely a stretch is to get a sensor or a bottleneck. */
const CLASSES: Record<string, { freeKmh: number; draw: number }> = {
  trunk: { freeKmh: 88, draw: 1 },
  primary: { freeKmh: 54, draw: 1 },
  residential: { freeKmh: 31, draw: 0.06 },
};
const SENSORS_TO_A_BOTTLENECK = 3;
const [LONGEST_QUEUE_KM, QUEUE_TAIL_KM, JAMMED_SHARE] = [3, 0.25, 0.25];
const [NOISE_KMH, GAP_SHARE, POSITION_ERROR_KM] = [1.5, 0.02, 0.005];

const classOf = ({ attributes }: Site): (typeof CLASSES)[string] =>
  CLASSES[String(attributes?.road_class)];

/** Without repeats, and each as likely as its class is. */
function drawn(stretches: readonly Stretch[], count: number, random: Random): Stretch[] {
  return stretches
    .map((stretch) => ({ stretch, key: Math.log(random()) / classOf(stretch).draw }))
    .sort((a, b) => b.key - a.key)
    .slice(0, count)
    .map(({ stretch }) => stretch);
}

/** From 0 to 1, at its height at some hour. */
function rush(step: number, peakHour: number): number {
  const hour = (24 * (step % STEPS_A_DAY)) / STEPS_A_DAY;
  const isWeekend = Math.floor(step / STEPS_A_DAY) % 7 < 2;
  return (isWeekend ? 0.3 : 1) * Math.exp(-(((hour - peakHour) / 1.6) ** 2));
}

/** At each step, the length of the queue behind a bottleneck: inbound in the morning, outbound in the evening. */
function queueKms(isInbound: boolean, steps: number, random: Random): number[] {
  const [peakHour, size] = [(isInbound ? 8 : 17.5) + 0.4 * randomNormal(random), 0.5 + random()];
  let [luck, km] = [0, 0];
  return indices(steps).map((step) => {
    luck = 0.9 * luck + 0.1 * randomNormal(random);
    const wantedKm = LONGEST_QUEUE_KM * (size * rush(step, peakHour) + luck - 0.3);
    return (km += 0.5 * (Math.max(0, wantedKm) - km));
  });
}

/** step × site: the share of its free speed that queues leave. They grow against the traffic. */
function jammedShares(
  roads: RoadLines,
  sites: readonly Stretch[],
  { steps }: TrafficSize,
  random: Random,
): Float32Array {
  const [{ lines }, stretches] = [roads, stretchesOf(roads)];
  const centre = stretches[stretches.length >> 1].position;
  const points = sites.map(({ road }) => routePointsAt(lines, road)[0]);
  const shares = new Float32Array(steps * sites.length).fill(1);
  for (const { road, position } of drawn(
    stretches,
    sites.length / SENSORS_TO_A_BOTTLENECK,
    random,
  )) {
    const isInbound = agreement(bearingOn(lines, road), bearingBetween(position, centre)) > 0;
    const [[head], queue] = [routePointsAt(lines, road), queueKms(isInbound, steps, random)];
    points.forEach(({ route, km }, site) => {
      const behindKm = downstreamKm(km, head.km, routesOf(lines).ringsKm[route]);
      const isInQueue = route === head.route && behindKm >= 0;
      // Drivers who avoid a jam slow the streets around it a little.
      const spill = 0.1 * Math.exp(-greatCircleKm(position, sites[site].position));
      if (!isInQueue && spill < 0.001) return;
      queue.forEach((queueKm, step) => {
        const inside = Math.min(1, Math.max(0, (queueKm - behindKm) / QUEUE_TAIL_KM));
        const loss = isInQueue ? inside * (1 - JAMMED_SHARE) : (spill * queueKm) / LONGEST_QUEUE_KM;
        const at = step * sites.length + site;
        shares[at] = Math.max(JAMMED_SHARE, shares[at] * (1 - loss));
      });
    });
  }
  return shares;
}

/** Speeds every quarter of an hour in a town that does not exist, with jams at its rush hours. */
export function simulatedTraffic(size: TrafficSize = EXAMPLE_SIZE): Network {
  const random = randomStream(size.seed);
  const roads: RoadLines = { kind: 'lines', lines: simulatedRoads(size.blocks), byDirection: true };
  const sites = drawn(stretchesOf(roads), size.sensors, random);
  const unsnapped = sites.map(({ position, road }, at): Site => {
    const [east, north] = [0, 0].map(() => POSITION_ERROR_KM * randomNormal(random));
    const { lat, lon } = flatDisplaced(position, east, north);
    return {
      id: `L${String(at + 1).padStart(3, '0')}`,
      position: { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) },
      attributes: {
        direction: ['N', 'E', 'S', 'W'][Math.round(bearingOn(roads.lines, road) / 90 + 4) % 4],
      },
    };
  });
  const sensors = snapped(roads, unsnapped);
  const freeKmhs = sites.map((site) => classOf(site).freeKmh * (1 + 0.02 * randomNormal(random)));
  const values = jammedShares(roads, sites, size, random).map((share, at) => {
    const kmh = share * freeKmhs[at % sites.length] + NOISE_KMH * randomNormal(random);
    return random() < GAP_SHARE ? NaN : Math.max(1, Math.round(10 * kmh) / 10);
  });
  const timesMs = Float64Array.from(
    indices(size.steps),
    (step) => START_MS + 1000 * STEP_SECONDS * step,
  );
  return {
    sensors,
    places: [],
    time: { timesMs, stepSeconds: STEP_SECONDS, timezone: 'UTC' },
    values,
    roads,
    kernel: fitKernel(sensors, roads),
    limits: { min: 0, max: null },
    variable: 'Speed (simulated)',
    unit: 'km/h',
  };
}
