import type { Site } from '../../../../src-shared/domain/geography.ts';
import { distancesBetween } from '../../../network/distances.ts';
import { indices } from '../../../numerics/statistics.ts';
import type { Sample } from '../training/architecture.ts';

/** For each node, the other nodes in the order in which it would rather read them. */
export interface Ranking {
  /** node × node: how much a node would read of another. */
  readonly affinities: Float64Array;
  readonly orders: readonly (readonly number[])[];
}

/** All rank × cell, where the cells are a sample's: window × step × node. */
export interface RankedNeighbours {
  readonly nodes: Int32Array;
  readonly readings: Float32Array;
  /** Affinities that sum to 1 over the ranks; 0 where the ranks outnumber the nodes that report. */
  readonly shares: Float32Array;
}

/** Keeps the affinity of a site that no road leads to above 0, so that it counts if it is alone. */
const FARTHEST = 1e12;

/** Derives something from a sample's nodes once, however many samples have those nodes. */
export function oncePerScene<Derived>(
  derive: (sample: Sample) => Derived,
): (sample: Sample) => Derived {
  const known = new WeakMap<readonly Site[], Derived>();
  return (sample) => {
    const derived = known.get(sample.sites) ?? derive(sample);
    known.set(sample.sites, derived);
    return derived;
  };
}

/** Ranks by an affinity that is given each pair of nodes and their distance. 0 leaves a node out. */
export function rankingOf(
  { network, sites }: Sample,
  affinity: (distance: number, from: number, to: number) => number,
): Ranking {
  const nodes = sites.length;
  const affinities = distancesBetween(network, sites, sites).map((distance, at) =>
    affinity(Math.min(distance, FARTHEST), Math.floor(at / nodes), at % nodes),
  );
  const orders = indices(nodes).map((from) => {
    const row = affinities.subarray(from * nodes, (from + 1) * nodes);
    return indices(nodes)
      .filter((to) => to !== from && row[to] > 0)
      .sort((a, b) => row[b] - row[a]);
  });
  return { affinities, orders };
}

/**
 * For each cell, the first nodes of its ranking that report at its step. Where too few do, the last
 * is repeated.
 */
export function neighboursOf(
  { input, mask }: Sample,
  { affinities, orders }: Ranking,
  count: number,
): RankedNeighbours {
  const [nodes, cells] = [orders.length, input.length];
  const readings = new Float32Array(count * cells);
  const shares = new Float32Array(count * cells);
  const chosen = new Int32Array(count * cells);
  const found = new Int32Array(count);
  for (let row = 0; row < cells; row += nodes) {
    if (!mask.subarray(row, row + nodes).includes(1)) continue;
    for (let node = 0; node < nodes; node++) {
      let [size, total] = [0, 0];
      for (const other of orders[node]) {
        if (!mask[row + other]) continue;
        total += affinities[node * nodes + other];
        found[size++] = other;
        if (size === count) break;
      }
      for (let rank = 0; rank < count && size > 0; rank++) {
        const at = rank * cells + row + node;
        chosen[at] = found[Math.min(rank, size - 1)];
        readings[at] = input[row + chosen[at]];
        if (rank < size) shares[at] = affinities[node * nodes + found[rank]] / total;
      }
    }
  }
  return { nodes: chosen, readings, shares };
}
