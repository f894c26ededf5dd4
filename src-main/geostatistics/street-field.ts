/**
 * The Whittle–Matérn field of order 1 on the roads (Bolin, Simas and Wallin, 2024): what a network of
 * leaking resistors tends to as its links are cut ever finer. Its precision at the nodes is sparse
 * and exact, and between two nodes it is a bridge, so no site needs a node of its own.
 *
 * Lengths here are in ranges.
 */

import type { RoadSpot } from '../../src-shared/domain/geography.ts';
import type { RoadLine } from '../network/roads/lines.ts';
import {
  lengthKmOf,
  type Link,
  linkAt,
  MOST_SENSORS_BY_NODES,
  roadGraphOf,
  type RoadGraph,
} from '../network/roads/links.ts';
import { SparseCholesky, type SparseMatrix } from '../numerics/sparse-cholesky.ts';
import { patternOf } from '../numerics/sparse-pattern.ts';
import { oncePer } from '../system/once-per.ts';

/** A shorter link would cost the factor its precision. */
const SHORTEST_KM = 0.0005;

/** A spot as a mix of its link's two nodes. */
interface Bridged {
  readonly link: number;
  readonly from: number;
  readonly to: number;
  readonly fromWeight: number;
  readonly toWeight: number;
  /** Its distances from those nodes. */
  readonly before: number;
  readonly after: number;
  /** One over its deviation. */
  readonly scale: number;
  /** Its covariance with each node, once that has been solved for. */
  solution?: Float32Array;
}

const patternOn = oncePer((lines: readonly RoadLine[]) => {
  const { nodes, links } = roadGraphOf(lines);
  return patternOf(
    nodes,
    links.filter(({ from, to }) => from !== to),
  );
});

/** `2 · sinh(x) · exp(−x)`, which cannot overflow. */
const rise = (x: number): number => -Math.expm1(-2 * x);

/** What two spots of one link share beyond its nodes. */
function bridgeCovariance(a: Pick<Bridged, 'before' | 'after'>, b: typeof a): number {
  const [first, last] = a.before < b.before ? [a, b] : [b, a];
  const fading = Math.exp(first.before - last.before);
  return (fading * rise(first.before) * rise(last.after)) / (2 * rise(a.before + a.after));
}

/** For the inner loop: each spot's link, and its two nodes with their scaled weights. */
function packed(spots: readonly (Bridged | undefined)[]): {
  links: Int32Array;
  nodes: Uint32Array;
  weights: Float64Array;
} {
  const links = new Int32Array(spots.length).fill(-1);
  const [nodes, weights] = [new Uint32Array(2 * spots.length), new Float64Array(2 * spots.length)];
  spots.forEach((spot, at) => {
    if (!spot) return;
    links[at] = spot.link;
    nodes[2 * at] = spot.from;
    nodes[2 * at + 1] = spot.to;
    weights[2 * at] = spot.scale * spot.fromWeight;
    weights[2 * at + 1] = spot.scale * spot.toWeight;
  });
  return { links, nodes, weights };
}

export class StreetField {
  readonly #graph: RoadGraph;
  readonly #rangeKm: number;
  readonly #factor: SparseCholesky;
  /** Copies of a site share its spot. */
  readonly #bridged = new Map<RoadSpot, Bridged>();
  #solvedValues = 0;

  constructor(lines: readonly RoadLine[], rangeKm: number) {
    this.#graph = roadGraphOf(lines);
    this.#rangeKm = rangeKm;
    this.#factor = new SparseCholesky(patternOn(lines), this.#precision());
  }

  #lengthOf(link: Link): number {
    return Math.max(SHORTEST_KM, lengthKmOf(link)) / this.#rangeKm;
  }

  #precision(): SparseMatrix {
    const diagonal = new Float64Array(this.#graph.nodes);
    const entries = this.#graph.links.flatMap((link) => {
      const [{ from, to }, length] = [link, this.#lengthOf(link)];
      const conductance = from === to ? 0 : 1 / Math.sinh(length);
      for (const node of [from, to]) diagonal[node] += conductance + Math.tanh(length / 2);
      return from === to ? [] : { from, to, value: -conductance };
    });
    return { diagonal, entries };
  }

  #bridge(spot: RoadSpot): Bridged {
    const known = this.#bridged.get(spot);
    if (known) return known;
    const link = linkAt(this.#graph, spot);
    const { from, to, startKm, endKm } = this.#graph.links[link];
    const length = this.#lengthOf(this.#graph.links[link]);
    const before = length * Math.min(1, (spot.km - startKm) / (endKm - startKm) || 0);
    const after = length - before;
    const fromWeight = (Math.exp(-before) * rise(after)) / rise(length);
    const toWeight = (Math.exp(-after) * rise(before)) / rise(length);
    const variance =
      fromWeight ** 2 * this.#factor.inverseAt(from, from) +
      2 * fromWeight * toWeight * this.#factor.inverseAt(from, to) +
      toWeight ** 2 * this.#factor.inverseAt(to, to) +
      bridgeCovariance({ before, after }, { before, after });
    const scale = 1 / Math.sqrt(variance);
    const bridged = {
      link,
      from,
      to,
      fromWeight,
      toWeight,
      before,
      after,
      scale,
      solution: undefined,
    };
    this.#bridged.set(spot, bridged);
    return bridged;
  }

  #eachSolution(
    spots: readonly (Bridged | undefined)[],
    visit: (solution: Float32Array, spot: Bridged, at: number) => void,
  ): void {
    const unsolved = spots.flatMap((spot, at) => {
      if (spot?.solution) visit(spot.solution, spot, at);
      return spot && !spot.solution ? { spot, at } : [];
    });
    const vectors = unsolved.map(
      ({ spot }) =>
        [
          [spot.from, spot.fromWeight],
          [spot.to, spot.toWeight],
        ] as const,
    );
    this.#factor.solve(vectors, (found, own) => {
      const [{ spot, at }, solution] = [unsolved[own], new Float32Array(found)];
      if ((this.#solvedValues += found.length) <= MOST_SENSORS_BY_NODES) spot.solution = solution;
      visit(solution, spot, at);
    });
  }

  /** from × to, where each spot has that variance. */
  between(
    from: readonly (RoadSpot | undefined)[],
    to: readonly (RoadSpot | undefined)[],
    variance: number,
  ): Float64Array {
    const covariances = new Float64Array(from.length * to.length);
    const [rows, columns] = [from, to].map((spots) => spots.map((at) => at && this.#bridge(at)));
    const unsolved = (spots: typeof rows): number =>
      spots.reduce((count, spot) => count + Number(spot !== undefined && !spot.solution), 0);
    // Each spot of the outer list costs a solve over the whole network.
    const [outer, inner, stride, step] =
      unsolved(rows) <= unsolved(columns)
        ? [rows, columns, to.length, 1]
        : [columns, rows, 1, to.length];
    const { links, nodes, weights } = packed(inner);
    this.#eachSolution(outer, (solution, own, row) => {
      const scale = variance * own.scale;
      for (let at = 0, cell = row * stride; at < links.length; at++, cell += step) {
        let shared =
          weights[2 * at] * solution[nodes[2 * at]] +
          weights[2 * at + 1] * solution[nodes[2 * at + 1]];
        const other = links[at] === own.link && inner[at];
        if (other) shared += other.scale * bridgeCovariance(own, other);
        covariances[cell] = scale * shared;
      }
    });
    return covariances;
  }
}
