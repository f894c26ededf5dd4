import TinyQueue from 'tinyqueue';
import type { Site } from '../../src-shared/domain/geography.ts';
import { KdTree, Least } from '../numerics/kd-tree.ts';
import { oncePer } from '../system/once-per.ts';
import type { Network, RoadEdges } from './network.ts';
import { edgesOf } from './roads/on-roads.ts';
import { greatCircleKm, pointsOf } from './sphere.ts';

interface Hop {
  readonly id: string;
  readonly length: number;
}

/** Keeps an edge of the greatest weight from having no length at all. */
const SHORTEST_HOP = 0.01;

/** Each node's edges, both ways. A weight becomes the length that the Gaussian kernel implies. */
function hopsOf({ kind, edges }: RoadEdges): Map<string, Hop[]> {
  const heaviest = edges.reduce((most, edge) => Math.max(most, edge.value), 1);
  const hops = new Map<string, Hop[]>();
  const add = (from: string, hop: Hop): void => {
    if (!hops.get(from)?.push(hop)) hops.set(from, [hop]);
  };
  for (const { from, to, value } of edges) {
    const length =
      kind === 'distance' ? value : Math.max(SHORTEST_HOP, Math.sqrt(Math.log(heaviest / value)));
    add(from, { id: to, length });
    add(to, { id: from, length });
  }
  return hops;
}

/** Each node that can be reached, with its distance, the nearest first. */
function* shortestPaths(hops: Map<string, Hop[]>, start: string): Generator<[string, number]> {
  const reached = new Set<string>();
  const frontier = new TinyQueue<Hop>([{ id: start, length: 0 }], (a, b) => a.length - b.length);
  for (let next = frontier.pop(); next; next = frontier.pop()) {
    if (reached.has(next.id)) continue;
    reached.add(next.id);
    yield [next.id, next.length];
    for (const { id, length } of hops.get(next.id) ?? []) {
      if (!reached.has(id)) frontier.push({ id, length: next.length + length });
    }
  }
}

/** from × to: shortest paths along the roads, either way. Infinity where there is none. */
export function roadDistances(
  roads: RoadEdges,
  from: readonly Site[],
  to: readonly Site[],
): Float64Array {
  const hops = hopsOf(roads);
  const distances = new Float64Array(from.length * to.length);
  from.forEach((start, row) => {
    const reached = new Map(shortestPaths(hops, start.id));
    to.forEach(({ id }, column) => {
      distances[row * to.length + column] = reached.get(id) ?? Infinity;
    });
  });
  return distances;
}

/** from × to, in kilometres. Infinity where either site has no position. */
function greatCircleDistances(from: readonly Site[], to: readonly Site[]): Float64Array {
  const distances = new Float64Array(from.length * to.length);
  let at = 0;
  for (const { position: start } of from) {
    for (const { position: end } of to) {
      distances[at++] = start && end ? greatCircleKm(start, end) : Infinity;
    }
  }
  return distances;
}

/**
 * from × to: how near sites are, for choosing neighbours. A row is along the roads where its site
 * or one of the others has no position, else over the sphere, so compare only within a row.
 */
export function distancesBetween(
  network: Network,
  from: readonly Site[],
  to: readonly Site[],
): Float64Array {
  const [distances, roads] = [greatCircleDistances(from, to), edgesOf(network)];
  if (!roads) return distances;
  const allPlaced = to.every((site) => site.position);
  const rows = from.flatMap((site, row) => (site.position && allPlaced ? [] : [row]));
  if (rows.length === 0) return distances;
  const alongRoads = roadDistances(
    roads,
    rows.map((row) => from[row]),
    to,
  );
  rows.forEach((row, index) => {
    const lengths = alongRoads.subarray(index * to.length, (index + 1) * to.length);
    if (lengths.some(Number.isFinite)) distances.set(lengths, row * to.length);
  });
  return distances;
}

/** Finds the columns of the sensors nearest to one: along the edges where some have no position. */
export const nearestSensors = oncePer(
  (network: Network): ((sensor: number, count: number) => number[]) => {
    const [{ sensors }, roads] = [network, edgesOf(network)];
    const others = (columns: Iterable<number>, sensor: number, count: number): number[] =>
      Iterator.from(columns)
        .filter((column) => column !== sensor)
        .take(count)
        .toArray();
    if (roads && sensors.some(({ position }) => !position)) {
      const [hops, columns] = [hopsOf(roads), new Map(sensors.map(({ id }, at) => [id, [at]]))];
      return (sensor, count) => {
        const paths = shortestPaths(hops, sensors[sensor].id);
        return others(
          paths.flatMap(([node]) => columns.get(node) ?? []),
          sensor,
          count,
        );
      };
    }
    const points = pointsOf(sensors);
    const tree = new KdTree(points);
    return (sensor, count) => {
      const found = new Least(Math.min(count + 1, sensors.length));
      tree.search(points, sensor, sensor + 1, found);
      return others(found.items, sensor, count);
    };
  },
);
