import type { Position, Site } from '../../src-shared/domain/geography.ts';
import type { Edge, GraphKernel, Network, RoadEdges, Roads } from './network.ts';
import { eachDrive } from './roads/travel.ts';
import { spreadOver } from './sample.ts';
import { greatCircleKm, pairDistancesKm, positionsOf, usualSpacingKm } from './sphere.ts';
import { deviation, indices } from '../numerics/statistics.ts';

export interface Graph {
  readonly nodes: number;
  /** from × to, with a zero diagonal. */
  readonly weights: Float32Array;
}

const DEFAULT_GRAPH_THRESHOLD = 0.1;
/** The kernel's width along road lines, in the sensors' spacings. */
const SPACINGS_IN_WIDTH = 2;
/** A larger network's distances are sampled. */
const [MOST_PAIRED, SAMPLED] = [2000, 800];

/** The deviation of the whole distance matrix, its diagonal included, as in the KITS paper. */
function distanceDeviationKm(positions: readonly Position[]): number {
  const some = positions.length > MOST_PAIRED ? spreadOver(positions, SAMPLED) : positions;
  let [total, squares] = [0, 0];
  for (const distanceKm of pairDistancesKm(some)) {
    total += 2 * distanceKm;
    squares += 2 * distanceKm ** 2;
  }
  const pairs = some.length ** 2;
  return Math.sqrt(Math.max(0, squares / pairs - (total / pairs) ** 2));
}

export function fitKernel(
  sensors: readonly Site[],
  roads: Roads | null,
  threshold: number = DEFAULT_GRAPH_THRESHOLD,
): GraphKernel {
  const lengths = roads?.kind === 'distance' ? roads.edges.map((edge) => edge.value) : [];
  return {
    threshold,
    widthKm: distanceDeviationKm(positionsOf(sensors)) || 1,
    // Edges of one length have no deviation; that length then keeps them all above the threshold.
    roadWidth:
      roads?.kind === 'lines'
        ? SPACINGS_IN_WIDTH * usualSpacingKm(sensors)
        : deviation(lengths) || lengths[0] || 1,
  };
}

function gaussian(distance: number, width: number, threshold: number): number {
  const weight = Math.exp(-((distance / width) ** 2));
  return weight < threshold ? 0 : weight;
}

/** Given weights are used as they are; distances go through the kernel. */
export function roadWeight(roads: RoadEdges, kernel: GraphKernel, edge: Edge): number {
  return roads.kind === 'weight'
    ? edge.value
    : gaussian(edge.value, kernel.roadWidth, kernel.threshold);
}

/** The graph among some sites: along the network's roads if it has any, else from positions. */
export function graphOf({ roads, kernel }: Network, sites: readonly Site[]): Graph {
  const nodes = sites.length;
  const weights = new Float32Array(nodes * nodes);
  if (roads?.kind === 'lines') {
    const mostKm = -Math.log(kernel.threshold) * kernel.roadWidth;
    eachDrive(roads.lines, sites, mostKm, (from, to, km) => {
      const at = from * nodes + to;
      weights[at] = Math.max(weights[at], Math.exp(-km / kernel.roadWidth));
    });
    return { nodes, weights };
  }
  if (roads) {
    const nodesOf = Map.groupBy(indices(nodes), (node) => sites[node].id);
    for (const edge of roads.edges) {
      for (const from of nodesOf.get(edge.from) ?? []) {
        for (const to of nodesOf.get(edge.to) ?? []) {
          if (from !== to) weights[from * nodes + to] = roadWeight(roads, kernel, edge);
        }
      }
    }
    return { nodes, weights };
  }
  sites.forEach(({ position }, from) => {
    for (let to = 0; to < from; to++) {
      const other = sites[to].position;
      if (!position || !other) continue;
      const weight = gaussian(greatCircleKm(position, other), kernel.widthKm, kernel.threshold);
      weights[from * nodes + to] = weights[to * nodes + from] = weight;
    }
  });
  return { nodes, weights };
}

export function subgraph(graph: Graph, kept: readonly number[]): Graph {
  const weights = new Float32Array(kept.length ** 2);
  let at = 0;
  for (const from of kept) {
    for (const to of kept) weights[at++] = graph.weights[from * graph.nodes + to];
  }
  return { nodes: kept.length, weights };
}
