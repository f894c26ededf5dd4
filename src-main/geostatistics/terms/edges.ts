import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { roadWeight } from '../../network/graph.ts';
import type { GraphKernel, RoadEdges } from '../../network/network.ts';
import { edgesOf, nodesOf } from '../../network/roads/on-roads.ts';
import { SparseCholesky, type SparseMatrix } from '../../numerics/sparse-cholesky.ts';
import { patternOf, type SparseLink, type SparsePattern } from '../../numerics/sparse-pattern.ts';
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

/** The edges that have a weight, as shares of the heaviest. */
interface Weighted {
  readonly kernel: GraphKernel;
  readonly links: readonly (SparseLink & { readonly weight: number })[];
  readonly pattern: SparsePattern;
}

const weightedEdges = new WeakMap<RoadEdges, Weighted>();

function weighted(roads: RoadEdges, kernel: GraphKernel): Weighted {
  const known = weightedEdges.get(roads);
  if (known?.kernel === kernel) return known;
  const nodes = nodesOf(roads);
  const given = roads.edges.flatMap((edge) => {
    const [from, to] = [nodes.get(edge.from), nodes.get(edge.to)];
    const weight = roadWeight(roads, kernel, edge);
    const isLink = from !== undefined && to !== undefined && from !== to && weight > 0;
    return isLink ? [{ from, to, weight }] : [];
  });
  const heaviest = given.reduce((most, link) => Math.max(most, link.weight), 0);
  const links = given.map((link) => ({ ...link, weight: link.weight / heaviest }));
  const made = { kernel, links, pattern: patternOf(nodes.size, links) };
  weightedEdges.set(roads, made);
  return made;
}

function dampedLaplacian({ links, pattern }: Weighted, shape: RoadTerm): SparseMatrix {
  const diagonal = new Float64Array(pattern.ranks.length).fill(shape.damping);
  const entries = links.map(({ from, to, weight }) => {
    const strength = weight ** shape.power;
    diagonal[from] += strength;
    diagonal[to] += strength;
    return { from, to, value: -strength };
  });
  return { diagonal, entries };
}

type RoadCovariance = (
  from: readonly Site[],
  to: readonly Site[],
  variance: number,
) => Float64Array;

/** Columns of the inverse are kept up to this many values in all. */
const KEPT_VALUES = 2 ** 23;

function factored(roads: RoadEdges, kernel: GraphKernel, shape: RoadTerm): RoadCovariance {
  const [nodes, graph] = [nodesOf(roads), weighted(roads, kernel)];
  const factor = new SparseCholesky(graph.pattern, dampedLaplacian(graph, shape));
  const columns = new Map<number, Float64Array>();
  const scaleAt = (node: number): number =>
    node < 0 ? 0 : 1 / Math.sqrt(factor.inverseAt(node, node));
  return (from, to, variance) => {
    const covariances = new Float64Array(from.length * to.length);
    // Each site of the outer list costs a solve over the whole graph.
    const [fewer, more, stride, step] =
      from.length <= to.length ? [from, to, to.length, 1] : [to, from, 1, to.length];
    const [own, others] = [fewer, more].map((sites) => sites.map(({ id }) => nodes.get(id) ?? -1));
    const scales = others.map(scaleAt);
    function fill(row: number, column: Float64Array): void {
      const scale = variance * scaleAt(own[row]);
      for (let at = 0, cell = row * stride; at < others.length; at++, cell += step)
        if (others[at] >= 0) covariances[cell] = column[others[at]] * scale * scales[at];
    }
    const unsolved = own.flatMap((node, row) => {
      const column = columns.get(node);
      if (column) fill(row, column);
      return column || node < 0 ? [] : row;
    });
    factor.solve(
      unsolved.map((row) => [[own[row], 1]]),
      (column, at) => {
        if (columns.size * nodes.size < KEPT_VALUES) columns.set(own[unsolved[at]], column.slice());
        fill(unsolved[at], column);
      },
    );
    return covariances;
  };
}

const latest = new WeakMap<RoadEdges, { key: string; covariance: RoadCovariance }>();

/** Each hidden fold asks again, so the last is kept. */
function covarianceAlong(roads: RoadEdges, kernel: GraphKernel, shape: RoadTerm): RoadCovariance {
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
export const edges: TermKind<RoadTerm> = {
  schema,

  familyOn: (network) =>
    edgesOf(network) && {
      parameters: [logarithmic(5, 0.5, 32), logarithmic(0.03, 1e-4, 10)],
      termAt(point) {
        const [power, damping] = point.map(Math.exp);
        return { kind: 'roads', variance: 3, power, damping };
      },
    },

  functionOn(network, term) {
    const [roads, variancesAt] = [edgesOf(network), sameVariance(term)];
    if (!roads) return { variancesAt };
    const covariance = covarianceAlong(roads, network.kernel, term);
    return {
      between: (from, to) => covariance(from, to, term.variance),
      variancesAt,
      followsRoads: true,
    };
  },
};
