import { randomStream } from '../../network/random.ts';
import { capacityScaling, unitsAt } from '../../network/scaling.ts';
import { indices } from '../../network/statistics.ts';
import { covarianceAt } from '../kriging/krige.ts';
import { patchesFor } from '../kriging/patches.ts';
import { cellWalk, FEATURES } from './correction/features.ts';
import { learn, type Examples } from './correction/learn.ts';
import { outputOf, type Perceptron } from './correction/perceptron.ts';
import { hide, type Rehearsal } from './rehearsal.ts';
import { raised } from './transform.ts';
import { readingsAround, type Tuning } from './tuned-kriging.ts';

const FEWEST_EXAMPLES = 1000;
const FEWEST_FOLDS = 6;
/** Each part of the folds is judged by a correction learned from the other parts. */
const PARTS = 6;

/** Where an example came from, and how to turn its correction into an estimate. */
interface Source {
  /** Its place in scored row × sensor. */
  readonly at: number;
  readonly part: number;
  readonly kriged: number;
  readonly scale: number;
  readonly unit: number;
}

function gather(
  rehearsal: Rehearsal,
  { covariance: fitted, power }: Tuning,
): Examples & { sources: Source[] } {
  const { network, truth, folds, scored } = rehearsal;
  const width = network.sensors.length;
  const covariance = fitted.byRoad ?? fitted.byDistance;
  const units = unitsAt(capacityScaling(network), network.sensors);
  const features = new Float64Array(rehearsal.steps.length * folds.flat().length * FEATURES);
  const sources: Source[] = [];
  folds.forEach((fold, index) => {
    const { visible, targets } = hide(network, fold);
    const isServed = targets.map((site) => covarianceAt(network, fitted, site) === covariance);
    const walk = cellWalk(patchesFor(visible, covariance, targets), visible.sensors.length);
    let firstRow = 0;
    for (const range of scored) {
      const { readings, wanted } = readingsAround(visible, power, range);
      walk(readings, wanted, ({ step, target, kriged, scale, features: own }) => {
        const at = (firstRow + step) * width + fold[target];
        if (Number.isNaN(truth[at]) || !isServed[target]) return;
        features.set(own, sources.length * FEATURES);
        sources.push({ at, part: index % PARTS, kriged, scale, unit: units[fold[target]] });
      });
      firstRow += range.end - range.start;
    }
  });
  return {
    features,
    sources,
    answers: Float64Array.from(
      sources,
      ({ at, kriged, scale, unit }) => (raised(truth[at] / unit, power) - kriged) / scale,
    ),
    costs: Float64Array.from(
      sources,
      ({ kriged, scale, unit }) =>
        (unit * (raised(kriged + scale, 1 / power) - raised(kriged - scale, 1 / power))) / 2,
    ),
  };
}

/**
 * Learns what kriging gets wrong at hidden sensors. `heldOut` is `uncorrected` with each sensor
 * corrected by a network that never learned from its errors. Null where there is too little to go on.
 */
export function fitCorrection(
  rehearsal: Rehearsal,
  tuning: Tuning,
  uncorrected: Float32Array,
  seed: number,
): { correction: Perceptron; heldOut: Float32Array } | null {
  if (rehearsal.network.sensors.length < FEWEST_FOLDS) return null;
  const examples = gather(rehearsal, tuning);
  const { sources, features } = examples;
  const all = indices(sources.length);
  const parts = Map.groupBy(all, (example) => sources[example].part);
  if (all.length < FEWEST_EXAMPLES || parts.size < 2) return null;
  const heldOut = uncorrected.slice();
  for (const [part, judged] of parts) {
    const others = all.filter((example) => sources[example].part !== part);
    const correctionOf = outputOf(learn(examples, others, randomStream(seed, part)));
    for (const example of judged) {
      const { at, kriged, scale, unit } = sources[example];
      const corrected = kriged + scale * correctionOf(features, example * FEATURES);
      heldOut[at] = unit * raised(corrected, 1 / tuning.power);
    }
  }
  return { correction: learn(examples, all, randomStream(seed, PARTS)), heldOut };
}
