import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { roadWeight } from '../../network/graph.ts';
import type { GraphKernel, Network, Roads } from '../../network/network.ts';
import { SparseCholesky, type SparseMatrix } from '../../numerics/sparse-cholesky.ts';
import { logarithmic, sameVariance, type TermKind } from './term.ts';

const schema = z.object({
  kind: z.literal('roads'),
  variance: z.number().min(0),
  /** Each weight is raised to this, so that a high power leaves only the strongest edges. */
  power: z.number().positive(),
  /** κ: the greater it is, the sooner the correlation fades along a road. */
  damping: z.number().positive(),
});
type RoadTerm = z.infer<typeof schema>;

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

function dampedLaplacian(roads: Roads, kernel: GraphKernel, shape: RoadTerm): SparseMatrix {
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

type RoadCovariance = (
  from: readonly Site[],
  to: readonly Site[],
  variance: number,
) => Float64Array;

/** Columns of the inverse are kept up to this many values in all. */
const KEPT_VALUES = 2 ** 23;

function factored(roads: Roads, kernel: GraphKernel, shape: RoadTerm): RoadCovariance {
  const nodes = nodesOf(roads);
  const factor = new SparseCholesky(dampedLaplacian(roads, kernel, shape));
  const [columns, deviations] = [new Map<number, Float64Array>(), new Float64Array(nodes.size)];
  const keepColumn = (node: number): void => {
    if (columns.has(node) || columns.size * nodes.size >= KEPT_VALUES) return;
    columns.set(node, factor.inverseColumn(node));
  };
  const deviationAt = (node: number): number =>
    (deviations[node] ||= Math.sqrt(columns.get(node)?.[node] ?? factor.inverseDiagonal(node)));
  return (from, to, variance) => {
    const covariances = new Float64Array(from.length * to.length);
    // Each site of the outer list costs a solve over the whole graph.
    const [fewer, more, stride, step] =
      from.length <= to.length ? [from, to, to.length, 1] : [to, from, 1, to.length];
    const [own, others] = [fewer, more].map((sites) => sites.map(({ id }) => nodes.get(id) ?? -1));
    own.filter((node) => node >= 0).forEach(keepColumn);
    const scales = others.map((other) => (other < 0 ? 0 : 1 / deviationAt(other)));
    for (const [row, node] of own.entries()) {
      if (node < 0) continue;
      const column = columns.get(node) ?? factor.inverseColumn(node);
      const scale = variance / deviationAt(node);
      for (let at = 0, cell = row * stride; at < others.length; at++, cell += step)
        if (others[at] >= 0) covariances[cell] = column[others[at]] * scale * scales[at];
    }
    return covariances;
  };
}

const latest = new WeakMap<Roads, { key: string; covariance: RoadCovariance }>();

/** Each hidden fold asks again, so the last is kept. */
function covarianceAlong(roads: Roads, kernel: GraphKernel, shape: RoadTerm): RoadCovariance {
  const key = JSON.stringify([kernel, shape.power, shape.damping]);
  const known = latest.get(roads);
  const covariance = known?.key === key ? known.covariance : factored(roads, kernel, shape);
  latest.set(roads, { key, covariance });
  return covariance;
}

/**
 * `(L + κI)⁻¹` scaled to a unit diagonal, where L is the Laplacian of the edges' weights. A site
 * without edges shares nothing.
 */
export const roads: TermKind<RoadTerm> = {
  schema,

  familyOn: (network) =>
    network.roads && {
      parameters: [logarithmic(5, 0.5, 32), logarithmic(0.03, 1e-4, 10)],
      termAt(point) {
        const [power, damping] = point.map(Math.exp);
        return { kind: 'roads', variance: 3, power, damping };
      },
    },

  functionOn({ roads, kernel }, term) {
    const variancesAt = sameVariance(term);
    if (!roads) return { variancesAt };
    const covariance = covarianceAlong(roads, kernel, term);
    return { between: (from, to) => covariance(from, to, term.variance), variancesAt };
  },
};
