import { MovingWindow, REACH_STEPS, type History } from './history.ts';

/** What is known of each sensor at a step, as offsets into its row of `Surroundings.traits`. */
export const TRAIT = {
  /** Its value at the last step and the next, and its two moving means, less its value now. */
  last: 0,
  next: 1,
  shortMean: 2,
  longMean: 3,
  /** Its leave-one-out residual now, and the usual size of its residuals lately. */
  residual: 4,
  unrest: 5,
  /** At a gap, its residuals before and after: what the kriged value probably misses. */
  missed: 6,
} as const;
export const TRAITS = Object.keys(TRAIT).length;

const SHORT_STEPS = 3;
/** The share of the recent residuals in the scale, which keeps it above zero at a calm step. */
const RECENT_SHARE = 0.1;

/** A patch's sensors as seen from one step after another. */
export class Surroundings {
  /** The step's readings, with the gaps kriged. */
  readonly values: Float64Array;
  /** sensor × trait. */
  readonly traits: Float64Array;
  /** The size of a typical residual. Differences are measured in this, so that they have no unit. */
  scale = 0;
  /** The mean of `values`, and their mean distance from it. */
  mean = 0;
  scatter = 0;
  readonly #history: History;
  readonly #windows: Record<'short' | 'long' | 'near' | 'lately', MovingWindow>;

  constructor(history: History) {
    const { size, filled, residuals } = history;
    this.values = new Float64Array(size);
    this.traits = new Float64Array(size * TRAITS);
    this.#history = history;
    this.#windows = {
      short: new MovingWindow(filled, size, SHORT_STEPS),
      long: new MovingWindow(filled, size, REACH_STEPS),
      near: new MovingWindow(residuals, size, SHORT_STEPS),
      lately: new MovingWindow(residuals, size, REACH_STEPS),
    };
  }

  /** Moves forwards only. False where the sensors are silent or all agree: nothing to correct. */
  moveTo(step: number): boolean {
    const { size, filled } = this.#history;
    for (const window of Object.values(this.#windows)) window.centreOn(step);
    this.values.set(filled.subarray(step * size, (step + 1) * size));
    this.#summarise(step);
    if (!(this.scale > 0)) return false;
    for (let sensor = 0; sensor < size; sensor++) this.#describe(step, sensor);
    return true;
  }

  #summarise(step: number): void {
    const { size, residuals } = this.#history;
    const { lately } = this.#windows;
    let total = 0;
    let residual = 0;
    let reporting = 0;
    let recent = 0;
    let recentCount = 0;
    for (let sensor = 0; sensor < size; sensor++) {
      total += this.values[sensor];
      recent += lately.sizes[sensor];
      recentCount += lately.counts[sensor];
      if (Number.isNaN(residuals[step * size + sensor])) continue;
      residual += Math.abs(residuals[step * size + sensor]);
      reporting++;
    }
    this.mean = total / size;
    let distance = 0;
    for (let sensor = 0; sensor < size; sensor++)
      distance += Math.abs(this.values[sensor] - this.mean);
    this.scatter = distance / size;
    const differ = this.scatter > 1e-7 * Math.abs(this.mean);
    this.scale = differ ? residual / reporting + (RECENT_SHARE * recent) / recentCount : 0;
  }

  #describe(step: number, sensor: number): void {
    const { size, filled, residuals } = this.#history;
    const { short, long, near, lately } = this.#windows;
    const { traits } = this;
    const at = step * size + sensor;
    const row = sensor * TRAITS;
    const value = filled[at];
    traits[row + TRAIT.last] = at >= size ? filled[at - size] - value || 0 : 0;
    traits[row + TRAIT.next] = at + size < filled.length ? filled[at + size] - value || 0 : 0;
    traits[row + TRAIT.shortMean] = short.totals[sensor] / short.counts[sensor] - value;
    traits[row + TRAIT.longMean] = long.totals[sensor] / long.counts[sensor] - value;
    traits[row + TRAIT.residual] = residuals[at] || 0;
    traits[row + TRAIT.unrest] =
      lately.counts[sensor] > 0 ? lately.sizes[sensor] / lately.counts[sensor] : this.scale;
    traits[row + TRAIT.missed] = Number.isNaN(residuals[at])
      ? near.totals[sensor] / (near.counts[sensor] + 1) +
        lately.totals[sensor] / (lately.counts[sensor] + 1)
      : 0;
  }
}
