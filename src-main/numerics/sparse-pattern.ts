import { dissectionOrder } from './dissection.ts';
import { indices } from './statistics.ts';

/** Two different rows of a symmetric matrix that have an entry in common. */
export interface SparseLink {
  readonly from: number;
  readonly to: number;
}

/** Where a Cholesky factor has values below its diagonal. It serves any matrix with the same links. */
export interface SparsePattern {
  /** Where each of the matrix's rows stands in the factor. */
  readonly ranks: Uint32Array;
  /** Column c has the entries from `starts[c]` to `starts[c + 1]`, whose `rows` ascend. */
  readonly starts: Uint32Array;
  readonly rows: Uint32Array;
}

export function patternOf(size: number, links: readonly SparseLink[]): SparsePattern {
  const linked = indices(size).map((): number[] => []);
  for (const { from, to } of links) {
    linked[from].push(to);
    linked[to].push(from);
  }
  const adjacency = linked.map((others) => [...new Set(others)]);
  const order = dissectionOrder(adjacency);
  const ranks = new Uint32Array(size);
  order.forEach((row, rank) => (ranks[row] = rank));

  // A column has the matrix's own rows, and inherits those of each column whose first row it is.
  const inherited = indices(size).map((): Uint32Array[] => []);
  const takenBy = new Int32Array(size).fill(-1);
  const starts = new Uint32Array(size + 1);
  const columns = order.map((row, rank) => {
    const below: number[] = [];
    for (const some of [adjacency[row].map((other) => ranks[other]), ...inherited[rank]]) {
      for (const other of some) {
        if (other > rank && takenBy[other] !== rank) below.push(other);
        takenBy[other] = rank;
      }
    }
    const column = Uint32Array.from(below).sort();
    if (column.length > 0) inherited[column[0]].push(column);
    starts[rank + 1] = starts[rank] + column.length;
    return column;
  });
  const rows = new Uint32Array(starts[size]);
  columns.forEach((column, rank) => rows.set(column, starts[rank]));
  return { ranks, starts, rows };
}

/** The index among `rows` of a link's entry. */
export function entryOf({ ranks, starts, rows }: SparsePattern, { from, to }: SparseLink): number {
  const [column, row] = [Math.min(ranks[from], ranks[to]), Math.max(ranks[from], ranks[to])];
  return rows.indexOf(row, starts[column]);
}
