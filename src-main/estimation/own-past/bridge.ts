/**
 * What is left of a sensor's departures lasts a while, as when a local plume is passing. It is taken
 * as an AR(1) process, whose expectation inside a gap, given both ends, has a closed form.
 */

const MOST_PERSISTENCE = 0.995;

/** The reading at one end of a gap: its residual, and how many steps away it is. */
export interface GapEnd {
  /** NaN where there is none. */
  readonly residual: number;
  readonly lag: number;
}

/** The lag-one autocorrelation, from residuals at successive steps. */
export function persistenceOf(pairs: readonly (readonly [number, number])[]): number {
  let [products, squares] = [0, 0];
  for (const [before, now] of pairs) {
    if (Number.isNaN(before + now)) continue;
    products += before * now;
    squares += (before ** 2 + now ** 2) / 2;
  }
  return Math.min(MOST_PERSISTENCE, Math.max(0, products / squares || 0));
}

/** The residual to expect between two ends, and the share of its variance that they leave. */
export function bridged(
  persistence: number,
  before: GapEnd,
  after: GapEnd,
): { expected: number; share: number } {
  const left = Number.isNaN(before.residual) ? 0 : persistence ** before.lag;
  const right = Number.isNaN(after.residual) ? 0 : persistence ** after.lag;
  const joint = 1 - (left * right) ** 2;
  const fromLeft = left * (1 - right ** 2) * (before.residual || 0);
  const fromRight = right * (1 - left ** 2) * (after.residual || 0);
  return {
    expected: (fromLeft + fromRight) / joint,
    share: ((1 - left ** 2) * (1 - right ** 2)) / joint,
  };
}
