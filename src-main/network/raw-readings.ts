/**
 * The readings behind the latest steps of a resampled network, so that more can be added to a step.
 * A step of a sensor has all of its readings here, or none.
 */
export interface RawReadings {
  readonly instantsMs: Float64Array;
  /** Each one's index in the network's `values`. */
  readonly cells: Uint32Array;
  readonly values: Float32Array;
  /** The time that each stands for. 0 for a logger without a regular cadence. */
  readonly spansMs: Float32Array;
}

/** 20 MB in a project. */
const MOST_KEPT = 1_000_000;

export function rawReadings(count: number): RawReadings {
  return {
    instantsMs: new Float64Array(count),
    cells: new Uint32Array(count),
    values: new Float32Array(count),
    spansMs: new Float32Array(count),
  };
}

export type VisitReading = (cell: number, instantMs: number, value: number, spanMs: number) => void;

/** Goes through the same readings each time that it is called. */
export type ReadingWalk = (visit: VisitReading) => void;

/** Those of as many whole steps as fit, from the last back. The last is kept however many it has. */
export function latestReadings(walk: ReadingWalk, steps: number, width: number): RawReadings {
  const counts = new Uint32Array(steps);
  walk((cell) => counts[Math.floor(cell / width)]++);
  let [first, count] = [steps, 0];
  while (first > 0 && (count === 0 || count + counts[first - 1] <= MOST_KEPT))
    count += counts[--first];

  const kept = rawReadings(count);
  let at = 0;
  walk((cell, instantMs, value, spanMs) => {
    if (cell < first * width) return;
    kept.cells[at] = cell;
    kept.instantsMs[at] = instantMs;
    kept.spansMs[at] = spanMs;
    kept.values[at++] = value;
  });
  return kept;
}
