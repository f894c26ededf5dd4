import type { RoadSpot } from '../../../src-shared/domain/geography.ts';
import { indices } from '../../numerics/statistics.ts';
import { oncePer } from '../../system/once-per.ts';
import { lastUpTo, measured, type RoadLine } from './lines.ts';

/** The part of a line between two nodes. A node is a line's end, or a corner that lines share. */
export interface Link {
  readonly line: number;
  readonly startKm: number;
  readonly endKm: number;
  readonly from: number;
  readonly to: number;
}

export interface RoadGraph {
  readonly nodes: number;
  /** Line by line. */
  readonly links: readonly Link[];
  /** Each line's first link, and last the count of all. */
  readonly firstLinks: Uint32Array;
  /** For each node, the one that stands for all that roads join it to. */
  readonly pieceOf: Uint32Array;
  readonly pieces: number;
}

/** The covariance keeps a value for each sensor and node, and this many take a gigabyte. */
export const MOST_SENSORS_BY_NODES = 250_000_000;

/** Corners are one where they agree to this many parts of a degree, some 10 cm. */
const PER_DEGREE = 1e6;

/** For each line, the number of each corner's spot. */
function spotsOf(lines: readonly RoadLine[]): { spots: number[][]; count: number } {
  const numbers = new Map<string, number>();
  const spots = lines.map(({ corners }) =>
    indices(corners.length / 2).map((corner) => {
      const key = `${Math.round(corners[2 * corner] * PER_DEGREE)} ${Math.round(corners[2 * corner + 1] * PER_DEGREE)}`;
      return numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
    }),
  );
  return { spots, count: numbers.size };
}

function piecesOf(nodes: number, links: readonly Link[]): Uint32Array {
  const parents = Uint32Array.from(indices(nodes));
  function rootOf(start: number): number {
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }
  for (const { from, to } of links) parents[rootOf(from)] = rootOf(to);
  return parents.map((_, node) => rootOf(node));
}

export const roadGraphOf: (lines: readonly RoadLine[]) => RoadGraph = oncePer((lines) => {
  const { spots, count } = spotsOf(lines);
  const uses = new Uint32Array(count);
  for (const own of spots)
    own.forEach((spot, corner) => (uses[spot] += corner % (own.length - 1) === 0 ? 2 : 1));
  let nodes = 0;
  const nodeAt = Int32Array.from(uses, (used) => (used > 1 ? nodes++ : -1));
  const links: Link[] = [];
  const firstLinks = new Uint32Array(lines.length + 1);
  measured(lines).forEach(({ kms }, line) => {
    for (let start = 0, end = 1; end < kms.length; end++) {
      const [from, to] = [nodeAt[spots[line][start]], nodeAt[spots[line][end]]];
      if (to < 0) continue;
      links.push({ line, startKm: kms[start], endKm: kms[end], from, to });
      start = end;
    }
    firstLinks[line + 1] = links.length;
  });
  const pieceOf = piecesOf(nodes, links);
  return { nodes, links, firstLinks, pieceOf, pieces: new Set(pieceOf).size };
});

export const lengthKmOf = ({ startKm, endKm }: Pick<Link, 'startKm' | 'endKm'>): number =>
  endKm - startKm;

export function linkAt({ links, firstLinks }: RoadGraph, { line, km }: RoadSpot): number {
  const first = firstLinks[line];
  return first + lastUpTo(firstLinks[line + 1] - first, (at) => links[first + at].startKm, km);
}

export const pieceAt = (graph: RoadGraph, spot: RoadSpot): number =>
  graph.pieceOf[graph.links[linkAt(graph, spot)].from];
