import { sum } from '../../network/statistics.ts';
import { dot, invert, multiply } from './linear-algebra.ts';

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
  #gaps: number[] = [];
  /** `(Q_GG)⁻¹`, kept for as long as the gaps stay the same. */
  #gapCovariance: Float64Array = new Float64Array(0);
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
    const gaps: number[] = [];
    for (let sensor = 0; sensor < this.size; sensor++) if (this.#isGap[sensor]) gaps.push(sensor);
    const block = new Float64Array(gaps.length ** 2);
    let at = 0;
    for (const row of gaps) {
      for (const column of gaps) block[at++] = this.#precision[row * this.size + column];
    }
    this.#gaps = gaps;
    this.#gapCovariance = invert(block, gaps.length);
  }

  #fillGaps(): void {
    const gaps = this.#gaps;
    for (let gap = 0; gap < gaps.length; gap++) {
      this.#scratch[gap] = dot(this.#precision, gaps[gap] * this.size, this.values, 0, this.size);
    }
    for (let gap = 0; gap < gaps.length; gap++) {
      const row = gap * gaps.length;
      this.values[gaps[gap]] = -dot(this.#gapCovariance, row, this.#scratch, 0, gaps.length);
    }
  }

  /** What the loaded step's gaps add to the variance of a target with the weights from `start`. */
  gapVariance(weights: Float64Array, start: number): number {
    return this.#gapForm(weights, start, this.#gaps.length > MOST_EXACT_GAPS ? SLIGHT_WEIGHT : 0);
  }

  /** `v_Gᵀ · (Q_GG)⁻¹ · v_G`, over the values of v that are no smaller than `least`. */
  #gapForm(vector: Float64Array, start: number, least: number): number {
    const gaps = this.#gaps;
    const covariance = this.#gapCovariance;
    const picked = this.#picked;
    const values = this.#scratch;
    let count = 0;
    let total = 0;
    for (let gap = 0; gap < gaps.length; gap++) {
      const value = vector[start + gaps[gap]];
      if (Math.abs(value) < least) continue;
      const row = gap * gaps.length;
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
