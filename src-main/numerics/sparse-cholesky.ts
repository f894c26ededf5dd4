import { indices } from './statistics.ts';
import { dot } from './linear-algebra.ts';

/** A symmetric matrix: for each row, its values by column, the diagonal among them. */
export type SparseMatrix = readonly ReadonlyMap<number, number>[];

/** Breadth first from the least linked rows, reversed (Cuthill–McKee): keeps the factor narrow. */
function narrowOrder(matrix: SparseMatrix): number[] {
  const order: number[] = [];
  const isQueued = new Uint8Array(matrix.length);
  const queue = (row: number): void => {
    if (!isQueued[row]) order.push(row);
    isQueued[row] = 1;
  };
  let next = 0;
  for (const start of indices(matrix.length).sort((a, b) => matrix[a].size - matrix[b].size)) {
    queue(start);
    while (next < order.length) for (const column of matrix[order[next++]].keys()) queue(column);
  }
  return order.reverse();
}

/** The factor L of a sparse positive definite matrix, each row kept from its first value on. */
export class SparseCholesky {
  /** Where each of the matrix's rows stands in the factor. */
  readonly #ranks: Uint32Array;
  readonly #firstColumns: Uint32Array;
  /** L[row][column] is `values[origins[row] + column]`. */
  readonly #origins: Int32Array;
  readonly #values: Float64Array;

  constructor(matrix: SparseMatrix) {
    const order = narrowOrder(matrix);
    const ranks = (this.#ranks = new Uint32Array(order.length));
    order.forEach((row, rank) => (ranks[row] = rank));
    this.#firstColumns = Uint32Array.from(order, (row) =>
      [...matrix[row].keys()].reduce((first, column) => Math.min(first, ranks[column]), ranks[row]),
    );
    let stored = 0;
    this.#origins = Int32Array.from(this.#firstColumns, (first, rank) => {
      stored += rank + 1 - first;
      return stored - 1 - rank;
    });
    this.#values = new Float64Array(stored);
    order.forEach((row, rank) => {
      for (const [column, value] of matrix[row]) {
        if (ranks[column] <= rank) this.#values[this.#origins[rank] + ranks[column]] = value;
      }
      this.#factorRow(rank);
    });
  }

  #factorRow(row: number): void {
    const [values, origins, firstColumns] = [this.#values, this.#origins, this.#firstColumns];
    for (let column = firstColumns[row]; column <= row; column++) {
      const from = Math.max(firstColumns[row], firstColumns[column]);
      const known = dot(values, origins[row] + from, values, origins[column] + from, column - from);
      const rest = values[origins[row] + column] - known;
      values[origins[row] + column] =
        column < row ? rest / values[origins[column] + column] : Math.sqrt(rest);
    }
  }

  /** A column of L⁻¹, in the factor's order. */
  #forward(column: number): Float64Array {
    const [values, origins] = [this.#values, this.#origins];
    const solution = new Float64Array(origins.length);
    const start = this.#ranks[column];
    solution[start] = 1;
    for (let row = start; row < solution.length; row++) {
      const from = Math.max(start, this.#firstColumns[row]);
      const known = dot(values, origins[row] + from, solution, from, row - from);
      solution[row] = (solution[row] - known) / values[origins[row] + row];
    }
    return solution;
  }

  /** One value on the diagonal of the matrix's inverse. */
  inverseDiagonal(row: number): number {
    const solution = this.#forward(row);
    return dot(solution, 0, solution, 0, solution.length);
  }

  /** One column of the matrix's inverse. */
  inverseColumn(column: number): Float64Array {
    const [values, origins] = [this.#values, this.#origins];
    const solution = this.#forward(column);
    for (let row = solution.length - 1; row >= 0; row--) {
      const origin = origins[row];
      const value = (solution[row] /= values[origin + row]);
      for (let at = this.#firstColumns[row]; at < row; at++) {
        solution[at] -= values[origin + at] * value;
      }
    }
    const ordered = new Float64Array(solution.length);
    for (let row = 0; row < ordered.length; row++) ordered[row] = solution[this.#ranks[row]];
    return ordered;
  }
}
