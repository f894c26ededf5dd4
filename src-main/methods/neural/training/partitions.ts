import type { Site } from '../../../../src-shared/domain/geography.ts';
import { distancesBetween } from '../../../network/distances.ts';
import type { Network } from '../../../network/network.ts';
import { indices } from '../../../numerics/statistics.ts';
import { chunksOf } from '../../../network/steps.ts';

/** Neighbouring sensors that share a graph. Graphs of one size bound the time and memory. */
export interface Partition {
  /** Each sensor is in one core. A patch answers for the places nearest to its core. */
  readonly core: readonly number[];
  /** The core and the sensors around it. */
  readonly sensors: readonly number[];
}

const FEWEST_SENSORS = 16;
const DISTANCES_AT_ONCE = 2 ** 20;
/** Stands in for Infinity, so that differences of distances stay numbers. */
const UNREACHABLE = 1e30;

type Distance = (from: number, to: number) => number;

/** Cuts the sensors into equal cells, each time across the line between two far ones. */
function cellsOf(sensors: readonly number[], cells: number, distance: Distance): number[][] {
  if (cells === 1) return [[...sensors]];
  const farthestFrom = (from: number): number =>
    sensors.reduce((far, to) => (distance(from, to) > distance(from, far) ? to : far));
  const pole = farthestFrom(sensors[0]);
  const opposite = farthestFrom(pole);
  const side = (sensor: number): number =>
    distance(pole, sensor) ** 2 - distance(opposite, sensor) ** 2;
  const sorted = sensors.toSorted((a, b) => side(a) - side(b));
  const nearCells = Math.floor(cells / 2);
  const cut = Math.round((sensors.length * nearCells) / cells);
  return [
    ...cellsOf(sorted.slice(0, cut), nearCells, distance),
    ...cellsOf(sorted.slice(cut), cells - nearCells, distance),
  ];
}

/** Of a patch whose sensors and targets together make `patchNodes`. */
export function mostSensors(patchNodes: number, missingRatio: number): number {
  return Math.max(FEWEST_SENSORS, Math.floor(patchNodes * (1 - missingRatio)));
}

/** One patch of all sensors, unless there are more than `size`. */
export function partitionsOf(network: Network, size: number): Partition[] {
  const all = indices(network.sensors.length);
  if (all.length <= size) return [{ core: all, sensors: all }];
  const distances = distancesBetween(network, network.sensors, network.sensors);
  const distance: Distance = (from, to) => Math.min(distances[from * all.length + to], UNREACHABLE);
  return cellsOf(all, Math.ceil((2 * all.length) / size), distance).map((core) => {
    const away = all.map((to) => Math.min(...core.map((from) => distance(from, to))));
    for (const sensor of core) away[sensor] = -1;
    return { core, sensors: all.toSorted((a, b) => away[a] - away[b]).slice(0, size) };
  });
}

export function inChunks<Item>(items: readonly Item[], size: number): Item[][] {
  const ranges = chunksOf([{ start: 0, end: items.length }], size);
  return ranges.map(({ start, end }) => items.slice(start, end));
}

/** For each site, the column of its nearest sensor. */
function nearestSensors(network: Network, sites: readonly Site[]): number[] {
  const width = network.sensors.length;
  return inChunks(sites, Math.ceil(DISTANCES_AT_ONCE / width)).flatMap((some) => {
    const distances = distancesBetween(network, some, network.sensors);
    return indices(some.length).map((row) => {
      const away = distances.subarray(row * width, (row + 1) * width);
      return away.reduce((best, distance, sensor) => (distance < away[best] ? sensor : best), 0);
    });
  });
}

/** For each patch, the indices of the sites whose nearest sensor is in that part of it. */
export function sitesNear(
  network: Network,
  patches: readonly Partition[],
  part: keyof Partition,
  sites: readonly Site[],
): number[][] {
  if (patches.length === 1) return [indices(sites.length)];
  const bySensor = Map.groupBy(nearestSensors(network, sites).entries(), ([, sensor]) => sensor);
  return patches.map((patch) =>
    patch[part].flatMap((sensor) => bySensor.get(sensor) ?? []).map(([site]) => site),
  );
}
