import { sum } from '../numerics/statistics.ts';
import { invert, product } from '../engines/kernels/wasm/dense.ts';
import { dot, multiply } from '../numerics/linear-algebra.ts';

/** Past this many gaps, a variance leaves out those whose weight is under `SLIGHT_WEIGHT`. */
const MOST_EXACT_GAPS = 16;
const SLIGHT_WEIGHT = 0.005;
/** From this many gaps, a kernel gains more than its copies cost. */
const FEWEST_GAPS_FOR_KERNELS = 14;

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
  readonly precision: Float64Array;
  /** The weights that estimate the field's mean, and that estimate's variance. */
  readonly #meanWeights: Float64Array;
  readonly meanVariance: number;
  readonly #isGap: Uint8Array;
  readonly #gaps: Uint32Array;
  #gapCount = 0;
  /** `(Q_GG)⁻¹`, and the first rows of `gapWeights`: kept for as long as the gaps stay the same. */
  #gapCovariance = new Float64Array(0);
  #gapWeights = new Float64Array(0);
  #weighedRows = 0;
  #links = new Float64Array(0);
  readonly #leftOutVariances: Float64Array;
  readonly #scratch: Float64Array;
  readonly #picked: Uint32Array;

  /** `covariance` is sensor × sensor, the nugget included. */
  constructor(covariance: Float64Array) {
    const [size, precision] = [Math.sqrt(covariance.length), invert(covariance)];
    const rowSums = new Float64Array(size);
    multiply(precision, size, new Float64Array(size).fill(1), rowSums);
    const total = sum(rowSums);
    const meanWeights = rowSums.map((rowSum) => rowSum / total);
    for (let row = 0, at = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        precision[at++] -= rowSums[row] * meanWeights[column];
      }
    }
    this.size = size;
    this.values = new Float64Array(size);
    this.precision = precision;
    this.#meanWeights = meanWeights;
    this.meanVariance = 1 / total;
    this.#isGap = new Uint8Array(size);
    this.#gaps = new Uint32Array(size);
    this.#leftOutVariances = new Float64Array(size);
    this.#scratch = new Float64Array(size);
    this.#picked = new Uint32Array(size);
  }

  /**
   * target × sensor weights from as many covariances, and the variance of each target's error when
   * every sensor reports. That is at least its nugget, whatever rounding makes of it.
   */
  weigh(
    covariances: Float64Array,
    ownVariances: Float64Array,
    nuggets: Float64Array,
  ): { weights: Float64Array; variances: Float64Array } {
    const [size, meanWeights] = [this.size, this.#meanWeights];
    const weights = product(covariances, this.precision, size);
    const variances = ownVariances.map((variance, target) => {
      let explained = 0;
      for (let sensor = 0, at = target * size; sensor < size; sensor++, at++) {
        weights[at] += meanWeights[sensor];
        explained += covariances[at] * (weights[at] + meanWeights[sensor]);
      }
      return Math.max(nuggets[target], variance - explained + this.meanVariance);
    });
    return { weights, variances };
  }

  /** The sensors that do not report at the loaded step. */
  get gaps(): Uint32Array {
    return this.#gaps.subarray(0, this.#gapCount);
  }

  /** gap × gap: the covariances of the errors in the loaded step's filled values. */
  get gapCovariances(): Float64Array {
    return this.#gapCovariance.subarray(0, this.#gapCount ** 2);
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
    if (isNewPattern) this.#invertGaps(this.size - reporting);
    this.#fillGaps();
    return reporting;
  }

  #invertGaps(count: number): void {
    if (this.#gapWeights.length < this.size * count) {
      this.#gapCovariance = new Float64Array(count * count);
      this.#gapWeights = new Float64Array(this.size * count);
      this.#links = new Float64Array(this.size * count);
    }
    this.#gapCount = count;
    this.#weighedRows = 0;
    for (let sensor = 0, known = 0; sensor < this.size; sensor++)
      if (this.#isGap[sensor]) this.#gaps[known++] = sensor;
    if (count >= FEWEST_GAPS_FOR_KERNELS)
      this.#gapCovariance.set(invert(this.#linksFrom(this.gaps)));
    else for (let known = 0; known < count; known++) this.#addGap(this.#gaps[known], known);
  }

  /** Grows `(Q_GG)⁻¹` by a row and a column. In place, since the gaps may change at every step. */
  #addGap(sensor: number, known: number): void {
    const width = this.#gapCount;
    const covariance = this.#gapCovariance;
    const links = this.#linksOf(sensor, known);
    const last = known * width;
    for (let gap = 0; gap < known; gap++) {
      covariance[last + gap] = dot(covariance, gap * width, links, 0, known);
    }
    const variance =
      1 / (this.precision[sensor * (this.size + 1)] - dot(covariance, last, links, 0, known));
    for (let row = 0; row < known; row++) {
      const lift = variance * covariance[last + row];
      for (let column = 0; column < known; column++) {
        covariance[row * width + column] += lift * covariance[last + column];
      }
      covariance[row * width + known] = -lift;
    }
    for (let gap = 0; gap < known; gap++) covariance[last + gap] *= -variance;
    covariance[last + known] = variance;
  }

  /** A sensor's row of Q at the first so many gaps. */
  #linksOf(sensor: number, count: number): Float64Array {
    for (let gap = 0; gap < count; gap++)
      this.#scratch[gap] = this.precision[sensor * this.size + this.#gaps[gap]];
    return this.#scratch;
  }

  /** sensor × gap: some sensors' rows of Q at all the gaps. */
  #linksFrom(sensors: ArrayLike<number>): Float64Array {
    const { size, precision, gaps } = this;
    const links = this.#links.subarray(0, sensors.length * gaps.length);
    for (let row = 0, at = 0; row < sensors.length; row++)
      for (let gap = 0, start = sensors[row] * size; gap < gaps.length; gap++)
        links[at++] = precision[start + gaps[gap]];
    return links;
  }

  #fillGaps(): void {
    const { size, values } = this;
    const count = this.#gapCount;
    for (let gap = 0; gap < count; gap++) {
      this.#scratch[gap] = dot(this.precision, this.#gaps[gap] * size, values, 0, size);
    }
    for (let gap = 0; gap < count; gap++) {
      values[this.#gaps[gap]] = -dot(this.#gapCovariance, gap * count, this.#scratch, 0, count);
    }
  }

  /** What the loaded step's gaps add to the variance of a target with the weights from `start`. */
  gapVariance(weights: Float64Array, start: number): number {
    const least = this.#gapCount > MOST_EXACT_GAPS ? SLIGHT_WEIGHT : 0;
    const gaps = this.#gaps;
    const covariance = this.#gapCovariance;
    const picked = this.#picked;
    const values = this.#scratch;
    let count = 0;
    let total = 0;
    for (let gap = 0; gap < this.#gapCount; gap++) {
      const value = weights[start + gaps[gap]];
      if (Math.abs(value) < least) continue;
      const row = gap * this.#gapCount;
      let cross = 0;
      for (let at = 0; at < count; at++) cross += covariance[row + picked[at]] * values[at];
      total += value * (2 * cross + value * covariance[row + gap]);
      picked[count] = gap;
      values[count++] = value;
    }
    return total;
  }

  /** sensor × gap: what each of the first so many sensors, if it reports, weighs in each gap's value. */
  gapWeights(sensors: number): Float64Array {
    const count = this.#gapCount;
    const weights = this.#gapWeights;
    if (this.#weighedRows >= sensors) return weights;
    const reporting: number[] = [];
    for (; this.#weighedRows < sensors; this.#weighedRows++) {
      this.#leftOutVariances[this.#weighedRows] = NaN;
      if (!this.#isGap[this.#weighedRows]) reporting.push(this.#weighedRows);
    }
    const links = this.#linksFrom(reporting);
    const pulls =
      count >= FEWEST_GAPS_FOR_KERNELS ? product(links, this.gapCovariances, count) : null;
    for (let row = 0; row < reporting.length; row++) {
      const [sensor, start] = [reporting[row], row * count];
      for (let gap = 0; gap < count; gap++)
        weights[sensor * count + gap] = -(pulls
          ? pulls[start + gap]
          : dot(this.#gapCovariance, gap * count, links, start, count));
      const own = this.precision[sensor * (this.size + 1)];
      this.#leftOutVariances[sensor] =
        1 / (own + dot(weights, sensor * count, links, start, count));
    }
    return weights;
  }

  /**
   * For the first `residuals.length` sensors: the loaded reading less its estimate from the others,
   * and that residual's variance. Both are NaN at a gap. At least two sensors must report.
   */
  leaveOneOut(residuals: Float64Array, variances: Float64Array): void {
    multiply(this.precision, this.size, this.values, residuals);
    this.gapWeights(residuals.length);
    for (let sensor = 0; sensor < residuals.length; sensor++)
      residuals[sensor] *= variances[sensor] = this.#leftOutVariances[sensor];
  }
}
