import { graphOf } from './graph.ts';
import type { Network } from './network.ts';

export interface WeightedEdge {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

/** The heaviest few edges that leave each sensor, which is as much as a map can show. */
export function heaviestEdges(network: Network, most: number): WeightedEdge[] {
  const { nodes, weights } = graphOf(network, network.sensors);
  const edges = new Map<number, WeightedEdge>();
  for (let from = 0; from < nodes; from++) {
    const leaving: WeightedEdge[] = [];
    for (let to = 0; to < nodes; to++) {
      const weight = weights[from * nodes + to];
      if (weight > 0) leaving.push({ from, to, weight });
    }
    for (const edge of leaving.sort((a, b) => b.weight - a.weight).slice(0, most)) {
      edges.set(Math.min(from, edge.to) * nodes + Math.max(from, edge.to), edge);
    }
  }
  return [...edges.values()];
}
