import { randomStream } from '../../network/random.ts';
import { capacityScaling, unitsAt } from '../../network/scaling.ts';
import { covarianceAt } from '../kriging/krige.ts';
import { patchesFor } from '../kriging/patches.ts';
import { cellWalk } from './correction/features.ts';
import { learn, type Lesson } from './correction/learn.ts';
import { outputOf, type Perceptron } from './correction/perceptron.ts';
import { hide, type Fold, type Rehearsal } from './rehearsal.ts';
import { raised } from './transform.ts';
import { readingsAround, type Tuning } from './tuned-kriging.ts';

const FEWEST_EXAMPLES = 1000;
const FEWEST_SENSORS = 6;
/** The rehearsal's folds are dealt into parts, and each part is judged by a network of its own. */
const PARTS = 6;
/** Each pair of parts is hidden during one in so many of the rehearsal's stretches. */
const TURNS = 3;

/** A cell at a hidden sensor. */
interface Example extends Lesson {
  readonly sensor: number;
  /** Its place in scored row × sensor. */
  readonly at: number;
  /** The estimate in the data's units, given a correction. */
  corrected(correction: number): number;
}

function examplesAt(
  { network, truth, scored }: Rehearsal,
  { covariance: fitted, power }: Tuning,
  hidden: Fold,
  isUsed: (stretch: number) => boolean,
): Example[] {
  const covariance = fitted.byRoad ?? fitted.byDistance;
  const { visible, targets } = hide(network, hidden);
  const units = unitsAt(capacityScaling(network), targets);
  const isServed = targets.map((site) => covarianceAt(network, fitted, site) === covariance);
  const walk = cellWalk(patchesFor(visible, covariance, targets), visible.sensors.length);
  const examples: Example[] = [];
  let rowsDone = 0;
  scored.forEach((range, stretch) => {
    const firstRow = rowsDone;
    rowsDone += range.end - range.start;
    if (!isUsed(stretch)) return;
    const { readings, wanted } = readingsAround(visible, power, range);
    walk(readings, wanted, ({ step, target, kriged, scale, features }) => {
      const [sensor, unit] = [hidden[target], units[target]];
      const at = (firstRow + step) * network.sensors.length + sensor;
      if (Number.isNaN(truth[at]) || !isServed[target]) return;
      const corrected = (correction: number): number =>
        unit * raised(kriged + scale * correction, 1 / power);
      const answer = (raised(truth[at] / unit, power) - kriged) / scale;
      const cost = corrected(0.5) - corrected(-0.5);
      examples.push({ sensor, at, corrected, features: Array.from(features), answer, cost });
    });
  });
  return examples;
}

/** For each part: examples at the other parts' sensors, on which its readings have no bearing. */
function lessonsWithout(rehearsal: Rehearsal, tuning: Tuning, parts: readonly Fold[]): Lesson[][] {
  const lessons = parts.map((): Lesson[] => []);
  const turns = Math.min(TURNS, rehearsal.scored.length);
  parts.forEach((first, a) => {
    parts.slice(0, a).forEach((second, b) => {
      const isFirst = new Set(first);
      const isUsed = (stretch: number): boolean => (stretch + a + b) % turns === 0;
      for (const example of examplesAt(rehearsal, tuning, [...first, ...second], isUsed)) {
        lessons[isFirst.has(example.sensor) ? b : a].push(example);
      }
    });
  });
  return lessons;
}

/**
 * Learns what kriging gets wrong at hidden sensors. `heldOut` is `uncorrected` with each sensor
 * corrected by a network that never saw it, not even as a neighbour. Null with too little to go on.
 */
export function fitCorrection(
  rehearsal: Rehearsal,
  tuning: Tuning,
  uncorrected: Float32Array,
  seed: number,
): { correction: Perceptron; heldOut: Float32Array } | null {
  if (rehearsal.network.sensors.length < FEWEST_SENSORS) return null;
  const parts = [...Map.groupBy(rehearsal.folds, (_, at) => at % PARTS).values()];
  const lessons = lessonsWithout(
    rehearsal,
    tuning,
    parts.map((folds) => folds.flat()),
  );
  if (lessons.some((own) => own.length < FEWEST_EXAMPLES)) return null;
  const heldOut = uncorrected.slice();
  const judged = parts.flatMap((folds, part) => {
    const correctionOf = outputOf(learn(lessons[part], randomStream(seed, part)));
    const examples = folds.flatMap((fold) => examplesAt(rehearsal, tuning, fold, () => true));
    for (const { at, corrected, features } of examples)
      heldOut[at] = corrected(correctionOf(features));
    return examples;
  });
  return { correction: learn([...judged, ...lessons.flat()], randomStream(seed, PARTS)), heldOut };
}
