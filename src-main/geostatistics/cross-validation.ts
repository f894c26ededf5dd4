import { clamp, limitsOf, type Bounds } from '../network/limits.ts';
import { foldOf, stepCount, type Fold, type Network } from '../network/network.ts';
import { readingCounts } from '../network/readings.ts';
import { randomStream, shuffled } from '../numerics/random.ts';
import { indices, mean } from '../numerics/statistics.ts';
import { periodWhere, stepsOf, type Period } from '../network/steps.ts';
import { excerptOf, rowsOf, spreadOver, informativeSteps } from '../network/sample.ts';
import type { Prepare } from '../network/estimator.ts';
import { sensorsBySite } from '../network/twins.ts';
import { oncePer } from '../system/once-per.ts';
import { MEMBERS, MOST_TOGETHER } from './neighbourhoods.ts';

/** The readings that may be learned from. */
export interface KnownReadings {
  /** The observed sensors alone: a hidden sensor is only a place here. */
  readonly network: Network;
  readonly training: Period;
  /** Empty for a very short series. */
  readonly validation: Period;
  readonly seed: number;
}

/** Stretches of the known series laid end to end, on which observed sensors are hidden in turn. */
export interface CrossValidation {
  readonly network: Network;
  readonly bounds: Bounds;
  /** The excerpt's rows that are scored. The others are for methods that look back and ahead. */
  readonly scored: Period;
  /** For each scored row, its step in the whole series. */
  readonly steps: readonly number[];
  /** scored row × sensor. */
  readonly truth: Float32Array;
  /** None where no two sensors ever differ. In a large network they cover only some sensors. */
  readonly folds: readonly Fold[];
}

const [STRETCH_STEPS, MARGIN_STEPS] = [8, 12];
const SCORED_CELLS = 60_000;
/** Hiding so few at once leaves the network nearly as dense as it will be in use. */
const FOLDS = 18;
const MOST_SCORED_SENSORS = 400;
/** Multiplications in one pass over the folds, beyond which fewer stretches are scored. */
const [MOST_WORK, FEWEST_STRETCHES] = [1e9, 6];

/** A step costs each neighbourhood its members times the square of its gaps. */
function workOfAStep(network: Network, steps: readonly number[]): number {
  const width = network.sensors.length;
  const gapShare = 1 - mean(readingCounts(network, steps)) / steps.length;
  const [parts, members] = width > MOST_TOGETHER ? [width / 20, MEMBERS] : [1, width];
  return parts * members * (gapShare * members) ** 2;
}

/** The sensors of a site are hidden together. */
function foldColumns(network: Network, seed: number): number[][] {
  const sites = sensorsBySite(network);
  const order = shuffled(randomStream(seed, sites.length), sites);
  const count = Math.min(sites.length, FOLDS);
  return indices(count)
    .map((fold) =>
      order
        .filter((_, at) => at % count === fold)
        .slice(0, MOST_SCORED_SENSORS)
        .flat(),
    )
    .slice(0, Math.max(3, Math.ceil((count * MOST_SCORED_SENSORS) / network.sensors.length)));
}

function stage({ network, training, validation, seed }: KnownReadings): CrossValidation {
  const known = [...training, ...validation].sort((a, b) => a.start - b.start);
  const stretches = Map.groupBy(informativeSteps(network, known), (step) =>
    Math.floor(step / STRETCH_STEPS),
  );
  const folds = stretches.size > 0 ? foldColumns(network, seed) : [];
  const wanted = Math.ceil(SCORED_CELLS / folds.flat().length / STRETCH_STEPS);
  const some = spreadOver([...stretches.values()], wanted);
  const affordable = Math.ceil(
    MOST_WORK / (folds.length * STRETCH_STEPS * workOfAStep(network, some.flat())),
  );
  const steps = spreadOver(some, Math.max(FEWEST_STRETCHES, affordable || 0)).flat();
  const isNear = new Uint8Array(stepCount(network));
  for (const step of steps)
    isNear.fill(1, Math.max(0, step - MARGIN_STEPS), step + MARGIN_STEPS + 1);
  const kept = stepsOf(known).filter((step) => isNear[step]);
  const isScored = new Set(steps);
  const excerpt = excerptOf(network, kept);
  return {
    network: excerpt,
    bounds: limitsOf(network),
    scored: periodWhere(kept.length, (row) => isScored.has(kept[row])),
    steps,
    truth: rowsOf(network.values, network.sensors.length, steps),
    folds: folds.map((columns) => foldOf(excerpt, columns)),
  };
}

/** One for each problem, so that all held-out estimates can be compared cell by cell. */
export const crossValidationOf: (problem: KnownReadings) => CrossValidation = oncePer(stage);

/** scored row × sensor: what `prepare` gives at each sensor while its fold is hidden, else NaN. */
export function crossValidate(
  { network, scored, truth, folds }: Omit<CrossValidation, 'bounds' | 'steps'>,
  prepare: Prepare,
): Float32Array {
  const width = network.sensors.length;
  const results = new Float32Array(truth.length).fill(NaN);
  for (const { columns, visible, targets } of folds) {
    const estimator = prepare(visible, targets);
    let start = 0;
    for (const range of scored) {
      const values = estimator(range);
      for (let at = 0; at < values.length; start += width) {
        for (let own = 0; own < columns.length; own++) results[start + columns[own]] = values[at++];
      }
    }
  }
  return results;
}

/** scored row × sensor: each reading less its estimate, once that is within the limits. */
export function errorsOf(
  { truth, bounds }: CrossValidation,
  estimates: Float32Array,
): Float32Array {
  return truth.map((reading, at) => reading - clamp(estimates[at], bounds));
}
