import { entryOf, type SparseLink, type SparsePattern } from './sparse-pattern.ts';

/** A symmetric matrix. Entries for one pair of rows add up. */
export interface SparseMatrix {
  readonly diagonal: Float64Array;
  readonly entries: readonly (SparseLink & { readonly value: number })[];
}

/** The values that are not 0. */
export type SparseVector = readonly (readonly [row: number, value: number])[];

/** So many solutions share one pass over the factor. `#backward` spells them out. */
const LANES = 8;

/** `L D Lᵀ` of a sparse positive definite matrix, where L has ones on its diagonal. */
export class SparseCholesky {
  readonly #pattern: SparsePattern;
  readonly #pivots: Float64Array;
  readonly #values: Float64Array;
  #inverse?: { diagonal: Float64Array; values: Float64Array };

  constructor(pattern: SparsePattern, { diagonal, entries }: SparseMatrix) {
    this.#pattern = pattern;
    this.#pivots = new Float64Array(diagonal.length);
    this.#values = new Float64Array(pattern.rows.length);
    diagonal.forEach((value, row) => (this.#pivots[pattern.ranks[row]] = value));
    for (const entry of entries) this.#values[entryOf(pattern, entry)] += entry.value;
    this.#factor();
  }

  /** Left-looking: each finished column waits in the queue of the next row that it bears on. */
  #factor(): void {
    const [{ starts, rows }, pivots, values] = [this.#pattern, this.#pivots, this.#values];
    const [heads, tails] = [0, 1].map(() => new Int32Array(pivots.length).fill(-1));
    const [due, work] = [starts.slice(), new Float64Array(pivots.length)];
    function queue(column: number): void {
      if (due[column] === starts[column + 1]) return;
      tails[column] = heads[rows[due[column]]];
      heads[rows[due[column]]] = column;
    }
    for (let column = 0; column < pivots.length; column++) {
      for (let earlier = heads[column]; earlier >= 0;) {
        const [first, end, next] = [due[earlier]++, starts[earlier + 1], tails[earlier]];
        const factor = values[first] * pivots[earlier];
        pivots[column] -= factor * values[first];
        for (let at = first + 1; at < end; at++) work[rows[at]] += factor * values[at];
        queue(earlier);
        earlier = next;
      }
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        values[at] = (values[at] - work[rows[at]]) / pivots[column];
        work[rows[at]] = 0;
      }
      queue(column);
    }
  }

  /** The inverse wherever the factor has an entry, from the last column back (Takahashi et al., 1973). */
  #invert(): { diagonal: Float64Array; values: Float64Array } {
    const [{ starts, rows }, factor] = [this.#pattern, this.#values];
    const diagonal = this.#pivots.map((pivot) => 1 / pivot);
    const values = new Float64Array(factor.length);
    const [column, totals] = [0, 1].map(() => new Float64Array(diagonal.length));
    for (let own = diagonal.length - 1; own >= 0; own--) {
      const [start, end] = [starts[own], starts[own + 1]];
      for (let at = start; at < end; at++) {
        column[rows[at]] = factor[at];
        totals[rows[at]] = 0;
      }
      for (let at = start; at < end; at++) {
        const row = rows[at];
        const weight = factor[at];
        let total = weight * diagonal[row];
        for (let other = starts[row], last = starts[row + 1]; other < last; other++) {
          total += column[rows[other]] * values[other];
          totals[rows[other]] += weight * values[other];
        }
        values[at] = -(total + totals[row]);
        diagonal[own] -= weight * values[at];
      }
      for (let at = start; at < end; at++) column[rows[at]] = 0;
    }
    return { diagonal, values };
  }

  /** One value of the inverse: on its diagonal, or at a link of the pattern. */
  inverseAt(from: number, to: number): number {
    const { diagonal, values } = (this.#inverse ??= this.#invert());
    return from === to
      ? diagonal[this.#pattern.ranks[from]]
      : values[entryOf(this.#pattern, { from, to })];
  }

  /** Of one lane of rank × lane. Most of a sparse vector stays 0, and is passed over. */
  #forward(lanes: Float64Array, lane: number): void {
    const [{ starts, rows }, pivots, values] = [this.#pattern, this.#pivots, this.#values];
    for (let column = 0; column < pivots.length; column++) {
      const value = lanes[column * LANES + lane];
      if (value === 0) continue;
      for (let at = starts[column], end = starts[column + 1]; at < end; at++)
        lanes[rows[at] * LANES + lane] -= values[at] * value;
      lanes[column * LANES + lane] = value / pivots[column];
    }
  }

  #backward(lanes: Float64Array): void {
    const [{ starts, rows }, values] = [this.#pattern, this.#values];
    for (let column = this.#pivots.length - 1; column >= 0; column--) {
      // prettier-ignore
      let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
      for (let at = starts[column], end = starts[column + 1]; at < end; at++) {
        const value = values[at];
        const row = rows[at] * LANES;
        a += value * lanes[row];
        b += value * lanes[row + 1];
        c += value * lanes[row + 2];
        d += value * lanes[row + 3];
        e += value * lanes[row + 4];
        f += value * lanes[row + 5];
        g += value * lanes[row + 6];
        h += value * lanes[row + 7];
      }
      const own = column * LANES;
      lanes[own] -= a;
      lanes[own + 1] -= b;
      lanes[own + 2] -= c;
      lanes[own + 3] -= d;
      lanes[own + 4] -= e;
      lanes[own + 5] -= f;
      lanes[own + 6] -= g;
      lanes[own + 7] -= h;
    }
  }

  /** The inverse times each vector in turn. The next solution overwrites the last. */
  solve(
    vectors: readonly SparseVector[],
    visit: (solution: Float64Array, at: number) => void,
  ): void {
    if (vectors.length === 0) return;
    const { ranks } = this.#pattern;
    const [lanes, solution] = [LANES, 1].map((width) => new Float64Array(width * ranks.length));
    for (let first = 0; first < vectors.length; first += LANES) {
      const some = vectors.slice(first, first + LANES);
      lanes.fill(0);
      some.forEach((vector, lane) => {
        for (const [row, value] of vector) lanes[ranks[row] * LANES + lane] += value;
        this.#forward(lanes, lane);
      });
      this.#backward(lanes);
      for (let lane = 0; lane < some.length; lane++) {
        for (let row = 0; row < ranks.length; row++)
          solution[row] = lanes[ranks[row] * LANES + lane];
        visit(solution, first + lane);
      }
    }
  }
}
