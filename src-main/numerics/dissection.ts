import { indices } from './statistics.ts';

/** For each vertex, those that an edge joins it to. */
export type Adjacency = readonly (readonly number[])[];

const SMALLEST_PART = 8;
/** The least share of a part that lies on either side of its separator. */
const LEAST_SIDE = 0.3;
const ORDERED = -1;

/** Takes off leaf after leaf, which fills nothing in. */
function peelTrees(adjacency: Adjacency, parts: Int32Array): number[] {
  const degrees = adjacency.map(({ length }) => length);
  const order = indices(degrees.length).filter((vertex) => degrees[vertex] <= 1);
  for (const leaf of order) {
    parts[leaf] = ORDERED;
    for (const next of adjacency[leaf]) if (--degrees[next] === 1) order.push(next);
  }
  return order;
}

/** The narrowest level near the middle. */
function narrowestLevel(levels: readonly (readonly number[])[], size: number): number {
  let [best, before] = [-1, 0];
  levels.forEach(({ length }, level) => {
    const isCentral = before + length > LEAST_SIDE * size && before < (1 - LEAST_SIDE) * size;
    if (isCentral && (best < 0 || length < levels[best].length)) best = level;
    before += length;
  });
  return best;
}

/**
 * An order of elimination that keeps a Cholesky factor sparse: nested dissection, with the levels of
 * a breadth-first search as separators (George and Liu, 1978). Streets are nearly planar, so their
 * factor grows as n log n.
 */
export function dissectionOrder(adjacency: Adjacency): number[] {
  const parts = new Int32Array(adjacency.length);
  const leaves = peelTrees(adjacency, parts);
  let latestPart = 0;

  /** Searches the root's part, and makes what it reaches a new one. */
  function levelsFrom(root: number): number[][] {
    const [old, part] = [parts[root], ++latestPart];
    const levels = [[root]];
    parts[root] = part;
    for (const level of levels) {
      const next: number[] = [];
      for (const vertex of level) {
        for (const other of adjacency[vertex]) {
          if (parts[other] !== old) continue;
          parts[other] = part;
          next.push(other);
        }
      }
      if (next.length > 0) levels.push(next);
    }
    return levels;
  }

  const lastFirst: number[] = [];
  const roots = indices(adjacency.length);
  for (let root = roots.pop(); root !== undefined; root = roots.pop()) {
    if (parts[root] === ORDERED) continue;
    const levels = levelsFrom(levelsFrom(root).flat().at(-1) ?? root);
    const members = levels.flat();
    const cut = members.length > SMALLEST_PART ? narrowestLevel(levels, members.length) : -1;
    for (const vertex of levels[cut] ?? members) {
      parts[vertex] = ORDERED;
      lastFirst.push(vertex);
    }
    // Every piece that the cut leaves touches it.
    for (const vertex of levels[cut] ?? []) for (const next of adjacency[vertex]) roots.push(next);
  }
  return [...leaves, ...lastFirst.reverse()];
}
