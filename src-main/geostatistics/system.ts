import { sum } from '../numerics/statistics.ts';
import { dot, invert, multiply } from '../numerics/linear-algebra.ts';

/** Past this many gaps, a variance leaves out those whose weight is under `SLIGHT_WEIGHT`. */
const MOST_EXACT_GAPS = 16;
const SLIGHT_WEIGHT = 0.005;

/**
 * Ordinary kriging among some sensors, inverted once for all steps.
 *
 * Kriging from the sensors that report equals kriging from all of them, once each gap holds its
 * own kriged value. With Q the sensor block of the inverse system and G the gaps, those values are
 * `−(Q_GG)⁻¹ · Q_G· · x` and their errors have covariance `(Q_GG)⁻¹`: a solve the size of the gaps.
 */
export class KrigingSystem {
  readonly size: number;
  /** The loaded step's readings, with its gaps filled. */
  readonly values: Float64Array;
  /** Q, sensor × sensor. */
  readonly #precision: Float64Array;
  /** The weights that estimate the field's mean, and that estimate's variance. */
  readonly #meanWeights: Float64Array;
  readonly #meanVariance: number;
  readonly #isGap: Uint8Array;
  readonly #gaps: Uint32Array;
  #gapCount = 0;
  /** `(Q_GG)⁻¹` in the corner of a sensor × sensor table, kept for as long as the gaps stay the same. */
  readonly #gapCovariance: Float64Array;
  readonly #scratch: Float64Array;
  readonly #picked: Uint32Array;

  /** `covariance` is sensor × sensor, the nugget included. */
  constructor(covariance: Float64Array, size: number) {
    const precision = invert(covariance, size);
    const rowSums = new Float64Array(size);
    multiply(precision, size, new Float64Array(size).fill(1), rowSums);
    const total = sum(rowSums);
    for (let row = 0, at = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        precision[at++] -= (rowSums[row] * rowSums[column]) / total;
      }
    }
    this.size = size;
    this.values = new Float64Array(size);
    this.#precision = precision;
    this.#meanWeights = rowSums.map((rowSum) => rowSum / total);
    this.#meanVariance = 1 / total;
    this.#isGap = new Uint8Array(size);
    this.#gaps = new Uint32Array(size);
    this.#gapCovariance = new Float64Array(size * size);
    this.#scratch = new Float64Array(size);
    this.#picked = new Uint32Array(size);
  }

  /** Writes a target's weights, and returns its error's variance when every sensor reports. */
  weigh(covariances: Float64Array, variance: number, weights: Float64Array): number {
    multiply(this.#precision, this.size, covariances, weights);
    let explained = 0;
    for (let sensor = 0; sensor < this.size; sensor++) {
      weights[sensor] += this.#meanWeights[sensor];
      explained += covariances[sensor] * (weights[sensor] + this.#meanWeights[sensor]);
    }
    return Math.max(0, variance - explained + this.#meanVariance);
  }

  /** Takes the step at `readings[start + column]`, and returns how many sensors report at it. */
  load(readings: Float32Array, start: number, columns: Uint32Array): number {
    let reporting = 0;
    let isNewPattern = false;
    for (let sensor = 0; sensor < this.size; sensor++) {
      const reading = readings[start + columns[sensor]];
      const gap = Number.isNaN(reading) ? 1 : 0;
      isNewPattern ||= gap !== this.#isGap[sensor];
      this.#isGap[sensor] = gap;
      this.values[sensor] = gap ? 0 : reading;
      reporting += 1 - gap;
    }
    if (reporting === 0) return 0;
    if (isNewPattern) this.#invertGaps();
    this.#fillGaps();
    return reporting;
  }

  #invertGaps(): void {
    this.#gapCount = 0;
    for (let sensor = 0; sensor < this.size; sensor++)
      if (this.#isGap[sensor]) this.#addGap(sensor);
  }

  /** Grows `(Q_GG)⁻¹` by a row and a column. In place, since the gaps may change at every step. */
  #addGap(sensor: number): void {
    const { size } = this;
    const count = this.#gapCount++;
    const covariance = this.#gapCovariance;
    const links = this.#scratch;
    const last = count * size;
    for (let gap = 0; gap < count; gap++)
      links[gap] = this.#precision[sensor * size + this.#gaps[gap]];
    for (let gap = 0; gap < count; gap++) {
      covariance[last + gap] = dot(covariance, gap * size, links, 0, count);
    }
    const variance =
      1 / (this.#precision[sensor * size + sensor] - dot(covariance, last, links, 0, count));
    for (let row = 0; row < count; row++) {
      const lift = variance * covariance[last + row];
      for (let column = 0; column < count; column++) {
        covariance[row * size + column] += lift * covariance[last + column];
      }
      covariance[row * size + count] = -lift;
    }
    for (let gap = 0; gap < count; gap++) covariance[last + gap] *= -variance;
    covariance[last + count] = variance;
    this.#gaps[count] = sensor;
  }

  #fillGaps(): void {
    const { size, values } = this;
    const count = this.#gapCount;
    for (let gap = 0; gap < count; gap++) {
      this.#scratch[gap] = dot(this.#precision, this.#gaps[gap] * size, values, 0, size);
    }
    for (let gap = 0; gap < count; gap++) {
      values[this.#gaps[gap]] = -dot(this.#gapCovariance, gap * size, this.#scratch, 0, count);
    }
  }

  /** What the loaded step's gaps add to the variance of a target with the weights from `start`. */
  gapVariance(weights: Float64Array, start: number): number {
    return this.#gapForm(weights, start, this.#gapCount > MOST_EXACT_GAPS ? SLIGHT_WEIGHT : 0);
  }

  /** `v_Gᵀ · (Q_GG)⁻¹ · v_G`, over the values of v that are no smaller than `least`. */
  #gapForm(vector: Float64Array, start: number, least: number): number {
    const gaps = this.#gaps;
    const covariance = this.#gapCovariance;
    const picked = this.#picked;
    const values = this.#scratch;
    let count = 0;
    let total = 0;
    for (let gap = 0; gap < this.#gapCount; gap++) {
      const value = vector[start + gaps[gap]];
      if (Math.abs(value) < least) continue;
      const row = gap * this.size;
      let cross = 0;
      for (let at = 0; at < count; at++) cross += covariance[row + picked[at]] * values[at];
      total += value * (2 * cross + value * covariance[row + gap]);
      picked[count] = gap;
      values[count++] = value;
    }
    return total;
  }

  /**
   * For the first `errors.length` sensors: the loaded reading less its estimate from the others,
   * and that error's variance. The error is NaN at a gap. At least two sensors must report.
   */
  leaveOneOut(errors: Float64Array, variances: Float64Array): void {
    multiply(this.#precision, this.size, this.values, errors);
    for (let sensor = 0; sensor < errors.length; sensor++) {
      const row = sensor * this.size;
      variances[sensor] = this.#isGap[sensor]
        ? NaN
        : 1 / (this.#precision[row + sensor] - this.#gapForm(this.#precision, row, 0));
      errors[sensor] *= variances[sensor];
    }
  }
}
