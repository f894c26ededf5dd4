/**
 * What the other sensors expect of one: the median of its best neighbours' readings, each brought
 * to its level and spread. Kriging would pass one broken sensor's error on to all around it.
 */

const VOTERS = 5;

/** A neighbour's readings, and the line that takes them to a sensor's own. */
export interface Neighbour {
  readonly series: Float32Array;
  readonly slope: number;
  readonly intercept: number;
  /** That of its errors in the baseline. */
  readonly scale: number;
}

export const voteOf = (neighbour: Neighbour, step: number): number =>
  neighbour.intercept + neighbour.slope * neighbour.series[step];

const votes = new Float64Array(VOTERS);

/** NaN where fewer than two neighbours report, unless there is only one. */
export function expectedAt(neighbours: readonly Neighbour[], step: number): number {
  let count = 0;
  for (let at = 0; at < neighbours.length && count < VOTERS; at++) {
    const vote = voteOf(neighbours[at], step);
    if (Number.isNaN(vote)) continue;
    let place = count++;
    for (; place > 0 && votes[place - 1] > vote; place--) votes[place] = votes[place - 1];
    votes[place] = vote;
  }
  if (count < Math.min(2, neighbours.length)) return NaN;
  return (votes[(count - 1) >> 1] + votes[count >> 1]) / 2;
}

/** Without a branch, which noise would make the processor mispredict. */
const lesser = (a: number, b: number): number => (a + b - Math.abs(a - b)) / 2;
const greater = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;

function medianOfFive(a: number, b: number, c: number, d: number, e: number): number {
  const low = greater(lesser(a, b), lesser(c, d));
  const high = lesser(greater(a, b), greater(c, d));
  return greater(lesser(low, high), lesser(greater(low, high), e));
}

/** `expectedAt` for every step, and quick where the five best report. */
export function expectedSeries(neighbours: readonly Neighbour[]): Float32Array {
  const expected = new Float32Array(neighbours[0].series.length).fill(NaN);
  if (neighbours.length >= VOTERS) {
    const [a, b, c, d, e] = neighbours;
    for (let step = 0; step < expected.length; step++) {
      expected[step] = medianOfFive(
        voteOf(a, step),
        voteOf(b, step),
        voteOf(c, step),
        voteOf(d, step),
        voteOf(e, step),
      );
    }
  }
  for (let step = 0; step < expected.length; step++)
    if (Number.isNaN(expected[step])) expected[step] = expectedAt(neighbours, step);
  return expected;
}

/** How many times its usual scale a residual has, where so much is expected. */
export const inflationAt = (expected: number, level: number): number =>
  Math.max(1, Math.abs(expected) / level);
