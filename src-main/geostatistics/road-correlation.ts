import { z } from 'zod';
import type { Site } from '../../src-shared/domain/geography.ts';
import { roadWeight } from '../network/graph.ts';
import type { GraphKernel, Network, Roads } from '../network/network.ts';
import { SparseCholesky, type SparseMatrix } from '../numerics/sparse-cholesky.ts';

/** `(L + κI)⁻¹` scaled to a unit diagonal, where L is the Laplacian of the edges' weights. */
export const roadShapeSchema = z.object({
  /** Each weight is raised to this, so that a high power leaves only the strongest edges. */
  power: z.number().positive(),
  /** κ: the greater it is, the sooner the correlation fades along a road. */
  damping: z.number().positive(),
});
export type RoadShape = z.infer<typeof roadShapeSchema>;

const nodesByRoads = new WeakMap<Roads, Map<string, number>>();

/** Numbers every id that an edge names, junctions without a sensor included. */
function nodesOf(roads: Roads): Map<string, number> {
  const known = nodesByRoads.get(roads);
  if (known) return known;
  const ids = new Set(roads.edges.flatMap(({ from, to }) => (from === to ? [] : [from, to])));
  const nodes = new Map([...ids].map((id, node) => [id, node]));
  nodesByRoads.set(roads, nodes);
  return nodes;
}

export function isOnRoads({ roads }: Network, site: Site): boolean {
  return roads !== null && nodesOf(roads).has(site.id);
}

function dampedLaplacian(roads: Roads, kernel: GraphKernel, shape: RoadShape): SparseMatrix {
  const nodes = nodesOf(roads);
  const rows = Array.from(nodes.values(), (node) => new Map([[node, shape.damping]]));
  const add = (row: number, column: number, value: number): void => {
    rows[row].set(column, (rows[row].get(column) ?? 0) + value);
  };
  const links = roads.edges.flatMap((edge) => {
    const [from, to] = [nodes.get(edge.from), nodes.get(edge.to)];
    const weight = roadWeight(roads, kernel, edge);
    const isLink = from !== undefined && to !== undefined && from !== to && weight > 0;
    return isLink ? [{ from, to, weight }] : [];
  });
  const heaviest = links.reduce((most, link) => Math.max(most, link.weight), 0);
  for (const { from, to, weight } of links) {
    const strength = (weight / heaviest) ** shape.power;
    add(from, from, strength);
    add(to, to, strength);
    add(from, to, -strength);
    add(to, from, -strength);
  }
  return rows;
}

type RoadCorrelation = (from: readonly Site[], to: readonly Site[]) => Float64Array;

/** Columns of the inverse are kept up to this many values in all. */
const KEPT_VALUES = 2 ** 23;

function factored(roads: Roads, kernel: GraphKernel, shape: RoadShape): RoadCorrelation {
  const nodes = nodesOf(roads);
  const factor = new SparseCholesky(dampedLaplacian(roads, kernel, shape));
  const deviations = new Float64Array(nodes.size);
  const deviationAt = (node: number): number =>
    (deviations[node] ||= Math.sqrt(factor.inverseDiagonal(node)));
  const columns = new Map<number, (other: number) => number>();
  return (from, to) => {
    const correlations = new Float64Array(from.length * to.length);
    const toNodes = to.map(({ id }) => nodes.get(id));
    from.forEach(({ id }, row) => {
      const node = nodes.get(id);
      if (node === undefined) return;
      const covarianceWith = columns.get(node) ?? factor.inverseColumn(node);
      if (columns.size * nodes.size < KEPT_VALUES) columns.set(node, covarianceWith);
      toNodes.forEach((other, column) => {
        if (other === undefined) return;
        correlations[row * to.length + column] =
          covarianceWith(other) / (deviationAt(node) * deviationAt(other));
      });
    });
    return correlations;
  };
}

const latest = new WeakMap<Roads, { key: string; correlation: RoadCorrelation }>();

/** from × to, with 0 for a site without edges. Each hidden fold asks again, so the last is kept. */
export function roadCorrelation(
  roads: Roads,
  kernel: GraphKernel,
  shape: RoadShape,
): RoadCorrelation {
  const key = JSON.stringify([kernel, shape.power, shape.damping]);
  const known = latest.get(roads);
  const correlation = known?.key === key ? known.correlation : factored(roads, kernel, shape);
  latest.set(roads, { key, correlation });
  return correlation;
}
