import type { Field } from '../../geostatistics/field.ts';
import { errorCovariances, type KrigedSites } from '../../geostatistics/error-covariance.ts';

/** What is left of a variance below this is rounding, which a square root would make visible. */
const ROUNDING = 1e-13;

/**
 * The error variances at the places as candidates get and lose a sensor.
 *
 * It holds the covariances of the candidates' errors with each other and with the places' errors.
 * Sweeping that matrix on a candidate conditions it on a sensor there, and sweeping again undoes
 * it, so adding and removing are one rank-one update. A chosen candidate's pivot is negative.
 */
export class Selection {
  /** In the order in which they were added. */
  readonly chosen: Set<number> = new Set();
  /** At each place, given the chosen candidates. */
  readonly variances: Float64Array;
  /** The entries read or written so far: a measure of effort that is the same on any machine. */
  work = 0;
  readonly #count: number;
  readonly #among: Float64Array;
  readonly #towards: Float64Array;
  readonly #trial: Float64Array;

  constructor(field: Field, candidates: KrigedSites, places: KrigedSites) {
    this.#count = candidates.sites.length;
    this.#among = errorCovariances(field, candidates, candidates);
    this.#towards = errorCovariances(field, candidates, places);
    this.variances = places.variances.slice();
    this.#trial = places.variances.slice();
  }

  /** The pivot: for a candidate that is not chosen, the variance of its own error. */
  varianceAt(candidate: number): number {
    return this.#among[candidate * (this.#count + 1)];
  }

  /** The variances that `toggle` would leave. The next call overwrites them. */
  variancesAfter(candidate: number): Float64Array {
    const [trial, variances, towards] = [this.#trial, this.variances, this.#towards];
    const start = candidate * trial.length;
    const precision = 1 / this.varianceAt(candidate);
    for (let place = 0; place < trial.length; place++) {
      const covariance = towards[start + place];
      const variance = variances[place] - covariance * covariance * precision;
      trial[place] = variance > ROUNDING ? variance : 0;
    }
    this.work += trial.length;
    return trial;
  }

  /** Adds a sensor at the candidate, or takes away the one that it has. */
  toggle(candidate: number): void {
    this.variances.set(this.variancesAfter(candidate));
    const [count, among] = [this.#count, this.#among];
    const pivot = this.varianceAt(candidate);
    const factors = among.slice(candidate * count, (candidate + 1) * count).map((c) => c / pivot);
    sweepRows(this.#towards, this.variances.length, candidate, factors, Math.abs(pivot));
    sweepRows(among, count, candidate, factors, Math.abs(pivot));
    for (let row = 0; row < count; row++) {
      among[row * count + candidate] = among[candidate * count + row];
    }
    among[candidate * (count + 1)] = -1 / pivot;
    if (!this.chosen.delete(candidate)) this.chosen.add(candidate);
    this.work += count * (count + this.variances.length);
  }

  /** Makes exactly these the chosen ones. */
  restore(chosen: readonly number[]): void {
    for (const candidate of [...this.chosen])
      if (!chosen.includes(candidate)) this.toggle(candidate);
    for (const candidate of chosen) if (!this.chosen.has(candidate)) this.toggle(candidate);
  }
}

/** Takes `factors[row]` times the pivot's row from every other row, then divides it. */
function sweepRows(
  matrix: Float64Array,
  width: number,
  pivotRow: number,
  factors: Float64Array,
  divisor: number,
): void {
  const source = matrix.slice(pivotRow * width, (pivotRow + 1) * width);
  const last = factors.length - 1;
  // Two rows share each load of the source. An odd last row is paired with itself, at no weight.
  for (let row = 0; row <= last; row += 2) {
    const [first, second] = [row * width, Math.min(row + 1, last) * width];
    const [firstFactor, secondFactor] = [factors[row], row < last ? factors[row + 1] : 0];
    for (let at = 0; at < width; at++) {
      const value = source[at];
      matrix[first + at] -= firstFactor * value;
      matrix[second + at] -= secondFactor * value;
    }
  }
  for (let at = 0; at < width; at++) matrix[pivotRow * width + at] = source[at] / divisor;
}
