/** How neighbourhoods share a target, so that a map has no seam where one gives way to the next. */

import type { Least } from '../numerics/kd-tree.ts';
import { mean } from '../numerics/statistics.ts';

/** Any two homes blend over this share of the way from a target's nearest sensor to its seventh. */
export const BLENDED_RANK = 7;
const BLENDED_SHARE = 0.6;
/**
 * From outside a cluster those seven are equally far. There two homes blend over a share of the
 * distance, which grows with the square of the angle between them. So two towns blend widely, and a
 * town's nearest homes hide its others.
 */
const SHARE_PER_SQUARED_ANGLE = 0.25;

function squaredGap(from: Float64Array, start: number, to: Float64Array, other: number): number {
  const x = from[3 * start] - to[3 * other];
  const y = from[3 * start + 1] - to[3 * other + 1];
  const z = from[3 * start + 2] - to[3 * other + 2];
  return x * x + y * y + z * z;
}

export class Blend {
  readonly #points: Float64Array;
  readonly #homes: Int32Array;
  readonly #residents: readonly (readonly number[])[];
  /** For each home, a ball that holds its residents. */
  readonly #centres: Float64Array;
  readonly #radii: number[];
  /** The homes in reach of the target at hand, and the distance to the nearest resident of each. */
  readonly #near: Int32Array;
  readonly #distances: Float64Array;

  /** sensor × 3, each sensor's home, and each home's sensors. */
  constructor(points: Float64Array, homes: Int32Array, residents: readonly (readonly number[])[]) {
    [this.#points, this.#homes, this.#residents] = [points, homes, residents];
    this.#centres = new Float64Array(3 * residents.length).map((_, at) =>
      mean(residents[Math.floor(at / 3)].map((sensor) => points[3 * sensor + (at % 3)])),
    );
    this.#radii = residents.map((own, home) =>
      Math.sqrt(Math.max(...own.map((sensor) => squaredGap(points, sensor, this.#centres, home)))),
    );
    this.#near = new Int32Array(residents.length);
    this.#distances = new Float64Array(residents.length);
  }

  #amongFound({ items, keys }: Least, edge: number): number {
    let count = 0;
    for (let rank = 0; rank === 0 || keys[rank] < edge; rank++) {
      const home = this.#homes[items[rank]];
      if (count > 0 && this.#near.lastIndexOf(home, count - 1) >= 0) continue;
      this.#near[count] = home;
      this.#distances[count++] = keys[rank];
    }
    return count;
  }

  #amongAll(targets: Float64Array, target: number, edge: number): number {
    let count = 0;
    for (let home = 0; home < this.#radii.length; home++) {
      const reach = edge + this.#radii[home];
      if (squaredGap(targets, target, this.#centres, home) >= reach * reach) continue;
      let least = Infinity;
      for (const sensor of this.#residents[home])
        least = Math.min(least, squaredGap(targets, target, this.#points, sensor));
      this.#near[count] = home;
      this.#distances[count++] = Math.sqrt(least);
    }
    return count;
  }

  /** Gives each home's weight at a target, which fades to nothing as it falls behind any other. */
  weigh(
    targets: Float64Array,
    target: number,
    nearest: Least,
    take: (home: number, weight: number) => void,
  ): void {
    const [near, distances, first] = [this.#near, this.#distances, nearest.keys[0]];
    const narrowest = BLENDED_SHARE * (nearest.bound - first);
    // Up to the whole distance far from a cluster, and no more than the narrowest among sensors.
    const widest = Math.max(narrowest, first - 2 * narrowest);
    const count =
      first + widest <= nearest.bound
        ? this.#amongFound(nearest, first + widest)
        : this.#amongAll(targets, target, first + widest);
    for (let own = 0; own < count; own++) {
      let weight = 1;
      for (let other = 0; other < count && weight > 0; other++) {
        const behind = distances[own] - distances[other];
        if (behind <= 0) continue;
        const apart = squaredGap(this.#centres, near[own], this.#centres, near[other]);
        const band = Math.max(narrowest, (SHARE_PER_SQUARED_ANGLE * apart) / first || 0);
        weight = Math.min(weight, 1 - behind / Math.min(widest, band));
      }
      if (weight > 0) take(near[own], weight * weight);
    }
  }
}
