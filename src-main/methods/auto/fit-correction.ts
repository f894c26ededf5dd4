import { randomStream } from '../../numerics/random.ts';
import {
  capacityTransform,
  toModelled,
  toReading,
  transformed,
  unitsAt,
} from '../../network/transform.ts';
import { covarianceAt } from '../../geostatistics/krige.ts';
import { fieldOf } from '../../geostatistics/field.ts';
import type { Estimator } from '../../network/estimator.ts';
import { foldOf, type Fold } from '../../network/network.ts';
import { unblendedPatches } from '../../geostatistics/patches.ts';
import { cellWalk } from './correction/features.ts';
import { learn, type TrainingExample } from './correction/learn.ts';
import { outputOf, type Perceptron } from './correction/perceptron.ts';
import type { CrossValidation } from '../../geostatistics/cross-validation.ts';
import { readingsAround, type Tuning } from './tuned-kriging.ts';

const FEWEST_EXAMPLES = 1000;
const FEWEST_SENSORS = 6;
/** The cross-validation's folds are dealt into parts, and each part is judged by a network of its own. */
const PARTS = 6;
/** Each pair of parts is hidden during one in so many of the cross-validation's stretches. */
const TURNS = 3;

/** A cell at a hidden sensor. */
interface Example extends TrainingExample {
  readonly sensor: number;
  /** Its place in scored row × sensor. */
  readonly at: number;
  /** The estimate in the data's units, given a correction. */
  corrected(correction: number): number;
}

function examplesAt(
  { network, truth, scored }: CrossValidation,
  { covariance: fitted, power }: Tuning,
  { columns, visible, targets }: Fold,
  isUsed: (stretch: number) => boolean,
): Example[] {
  const covariance = fitted.byRoad ?? fitted.byDistance;
  const transform = capacityTransform(visible, power);
  const read: Estimator = (range) => transformed(visible, transform, range);
  const units = unitsAt(transform, targets);
  const isServed = targets.map((site) => covarianceAt(network, fitted, site) === covariance);
  const walk = cellWalk(
    unblendedPatches(fieldOf(visible, covariance), targets),
    visible.sensors.length,
  );
  const examples: Example[] = [];
  let rowsDone = 0;
  scored.forEach((range, stretch) => {
    const firstRow = rowsDone;
    rowsDone += range.end - range.start;
    if (!isUsed(stretch)) return;
    const { readings, wanted } = readingsAround(visible, read, range);
    walk(readings, wanted, ({ step, target, kriged, scale, features }) => {
      const [sensor, unit] = [columns[target], units[target]];
      const at = (firstRow + step) * network.sensors.length + sensor;
      if (Number.isNaN(truth[at]) || !isServed[target]) return;
      const corrected = (correction: number): number =>
        toReading(transform, kriged + scale * correction, unit);
      const answer = (toModelled(transform, truth[at], unit) - kriged) / scale;
      const cost = corrected(0.5) - corrected(-0.5);
      examples.push({ sensor, at, corrected, features: Array.from(features), answer, cost });
    });
  });
  return examples;
}

/** For each part: examples at the other parts' sensors, on which its readings have no bearing. */
function examplesWithout(
  crossValidation: CrossValidation,
  tuning: Tuning,
  parts: readonly (readonly number[])[],
): TrainingExample[][] {
  const trainingSets = parts.map((): TrainingExample[] => []);
  const turns = Math.min(TURNS, crossValidation.scored.length);
  parts.forEach((first, a) => {
    parts.slice(0, a).forEach((second, b) => {
      const fold = foldOf(crossValidation.network, [...first, ...second]);
      const isFirst = new Set(first);
      const isUsed = (stretch: number): boolean => (stretch + a + b) % turns === 0;
      for (const example of examplesAt(crossValidation, tuning, fold, isUsed)) {
        trainingSets[isFirst.has(example.sensor) ? b : a].push(example);
      }
    });
  });
  return trainingSets;
}

/**
 * Learns what kriging gets wrong at hidden sensors. `heldOut` is `uncorrected` with each sensor
 * corrected by a network that never saw it, not even as a neighbour. Null with too little to go on.
 */
export function fitCorrection(
  crossValidation: CrossValidation,
  tuning: Tuning,
  uncorrected: Float32Array,
  seed: number,
): { correction: Perceptron; heldOut: Float32Array } | null {
  if (crossValidation.network.sensors.length < FEWEST_SENSORS) return null;
  const parts = [...Map.groupBy(crossValidation.folds, (_, at) => at % PARTS).values()];
  const trainingSets = examplesWithout(
    crossValidation,
    tuning,
    parts.map((folds) => folds.flatMap(({ columns }) => columns)),
  );
  if (trainingSets.some((own) => own.length < FEWEST_EXAMPLES)) return null;
  const heldOut = uncorrected.slice();
  const judged = parts.flatMap((folds, part) => {
    const correctionOf = outputOf(learn(trainingSets[part], randomStream(seed, part)));
    const examples = folds.flatMap((fold) => examplesAt(crossValidation, tuning, fold, () => true));
    for (const { at, corrected, features } of examples)
      heldOut[at] = corrected(correctionOf(features));
    return examples;
  });
  return {
    correction: learn([...judged, ...trainingSets.flat()], randomStream(seed, PARTS)),
    heldOut,
  };
}
