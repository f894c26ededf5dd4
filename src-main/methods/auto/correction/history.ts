import type { Patch } from '../../../geostatistics/patches.ts';

/** How many steps either side of its own a correction reads. */
export const REACH_STEPS = 12;

/** A patch's sensors over some steps. Each table is step × sensor. */
export interface History {
  readonly size: number;
  /** The readings with their gaps kriged; NaN at a step where none of the sensors reports. */
  readonly filled: Float64Array;
  /** Each reading less its estimate from the other sensors; NaN at a gap. */
  readonly residuals: Float64Array;
}

export function historyOf(
  { system, sensors }: Patch,
  readings: Float32Array,
  width: number,
): History {
  const { size } = system;
  const steps = readings.length / width;
  const filled = new Float64Array(steps * size).fill(NaN);
  const residuals = filled.slice();
  const [errors, variances] = [new Float64Array(size), new Float64Array(size)];
  for (let step = 0; step < steps; step++) {
    const reporting = system.load(readings, step * width, sensors);
    if (reporting > 0) filled.set(system.values, step * size);
    if (reporting < 2) continue;
    system.leaveOneOut(errors, variances);
    residuals.set(errors, step * size);
  }
  return { size, filled, residuals };
}

/** Each sensor's total and count of values, and total of their sizes, within `reach` of a step. */
export class MovingWindow {
  readonly totals: Float64Array;
  readonly sizes: Float64Array;
  readonly counts: Float64Array;
  readonly #table: Float64Array;
  readonly #reach: number;
  #start = 0;
  #end = 0;

  constructor(table: Float64Array, size: number, reach: number) {
    this.totals = new Float64Array(size);
    this.sizes = new Float64Array(size);
    this.counts = new Float64Array(size);
    this.#table = table;
    this.#reach = reach;
  }

  /** Moves forwards only. */
  centreOn(step: number): void {
    const end = Math.min(this.#table.length / this.totals.length, step + this.#reach + 1);
    while (this.#end < end) this.#add(this.#end++, 1);
    while (this.#start < step - this.#reach) this.#add(this.#start++, -1);
  }

  #add(step: number, sign: number): void {
    const size = this.totals.length;
    for (let sensor = 0; sensor < size; sensor++) {
      const value = this.#table[step * size + sensor];
      if (Number.isNaN(value)) continue;
      this.totals[sensor] += sign * value;
      this.sizes[sensor] += sign * Math.abs(value);
      this.counts[sensor] += sign;
    }
  }
}
