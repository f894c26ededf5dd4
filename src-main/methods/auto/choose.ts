import { encodingsOf, varies } from '../../geostatistics/covariates/encoding.ts';
import { MOST_TOGETHER } from '../../geostatistics/neighbourhoods.ts';
import { hasNegative } from '../../network/limits.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { stretchCount } from '../../network/roads/stretches.ts';
import { indices, skewness } from '../../numerics/statistics.ts';
import {
  fitAnisotropy,
  fitCovariance,
  isFittedByLikelihood,
} from '../../geostatistics/fit-covariance.ts';
import { beatsMean, heldOutMean, isMeanAsGood } from '../against-the-mean.ts';
import { covarianceOf } from '../fit-once.ts';
import type { FitContext, Method, Problem } from '../method.ts';
import { weakened } from './correction/perceptron.ts';
import { fitCorrection } from './fit-correction.ts';
import {
  blend,
  clears,
  follows,
  gainOf,
  type Gain,
  type Threshold,
} from '../../geostatistics/gain.ts';
import {
  crossValidate,
  crossValidationOf,
  type CrossValidation,
} from '../../geostatistics/cross-validation.ts';
import { thresholdFor } from './thresholds.ts';
import { tunedKriging, type Tuning } from './tuned-kriging.ts';
import { FOLD_MODELS, foldModelEstimates } from '../fold-models.ts';

/** A way to estimate, with its estimates at the cross-validation's hidden sensors. */
export interface TestedModel {
  /** Null for the mean of the reporting sensors. */
  readonly tuning: Tuning | null;
  /** The share of KITS in a blend with the tuned kriging. Null where KITS was not tried. */
  readonly kitsShare: number | null;
  readonly heldOut: Float32Array;
}
type Kriged = TestedModel & { readonly tuning: Tuning };

/** Square roots suit readings with rare peaks, as of dust; squares suit rare dips, as of speed. */
const ROOTS = 0.5;
const POWERS = [{ power: ROOTS }, { power: 2 }];
const ANY_GAIN = { share: 0, standardErrors: 0 };
const [FEWEST_SITES_FOR_SKEWNESS, LEAST_SKEWNESS] = [30, 1];
/** A small dose shows most clearly whether a change points the right way. */
const DOSE = 0.2;
/** Sites differ from those learned on, so less than the whole correction carries over. */
const STRENGTHS = [0.85, 0.65, 0.45];
/** With fewer sensors, only a gain beyond doubt earns more than the weakest. */
const SENSORS_FOR_FULL_STRENGTH = 30;
const BEYOND_DOUBT = { share: 0, standardErrors: 3 };
const KITS_SHARES = [0.2, 0.35, 0.5, 0.65, 0.8, 1];
/** One step shows far less of a direction than a series does. */
const FEWEST_SENSORS_FOR_A_DIRECTION = { series: 20, survey: 50 };
const FEWEST_STEPS_TO_TELL_NOISE = 30;
const [FEWEST_SENSORS_FOR_KITS, FEWEST_STEPS_FOR_KITS] = [15, 100];
/** KITS takes a graph for every few hundred stretches, and a map of more would take minutes. */
const MOST_STRETCHES_FOR_KITS = 10_000;

/** The best of some changes to the tuning, if it clears the threshold. */
function withBestOf(
  crossValidation: CrossValidation,
  base: Kriged,
  changes: readonly Partial<Tuning>[],
  threshold: Threshold,
): Kriged {
  const trials = changes.map((change) => {
    const tuning = { ...base.tuning, ...change };
    const heldOut = crossValidate(crossValidation, tunedKriging(tuning));
    return { tuning, heldOut, gain: gainOf(crossValidation, base.heldOut, heldOut) };
  });
  const [{ tuning, heldOut, gain }] = trials.sort((a, b) => b.gain.share - a.gain.share);
  return clears(gain, threshold) ? { ...base, tuning, heldOut } : base;
}

function withDirection(problem: Problem, base: Kriged): Kriged {
  const { network, training } = problem;
  const crossValidation = crossValidationOf(problem);
  const kind = crossValidation.steps.length > 1 ? 'series' : 'survey';
  if (network.sensors.length < FEWEST_SENSORS_FOR_A_DIRECTION[kind]) return base;
  const byDistance = fitAnisotropy(network, training, base.tuning.covariance.byDistance);
  const changes = [{ covariance: { byDistance, byRoad: null } }];
  return withBestOf(crossValidation, base, changes, thresholdFor('direction', crossValidation));
}

/** One step measures a gain poorly, but there its skewness is evidence for square roots too. */
function isSkewedSurvey({ steps, truth }: CrossValidation): boolean {
  if (steps.length !== 1) return false;
  const values = truth.filter(Number.isFinite);
  return values.length >= FEWEST_SITES_FOR_SKEWNESS && skewness(values) > LEAST_SKEWNESS;
}

/** A likelihood is swayed by rare peaks, so its covariance is fitted again to the readings' power. */
function withPower(problem: Problem, base: Kriged): Kriged {
  const { network, training } = problem;
  const crossValidation = crossValidationOf(problem);
  if (isSkewedSurvey(crossValidation)) {
    const covariance = fitCovariance(network, training, ROOTS);
    return withBestOf(crossValidation, base, [{ covariance, power: ROOTS }], ANY_GAIN);
  }
  const raised = withBestOf(
    crossValidation,
    base,
    POWERS,
    thresholdFor('transform', crossValidation),
  );
  if (raised === base || !isFittedByLikelihood({ network, steps: crossValidation.steps }))
    return raised;
  const covariance = fitCovariance(network, training, raised.tuning.power);
  return withBestOf(crossValidation, raised, [{ covariance }], ANY_GAIN);
}

function withCorrection(crossValidation: CrossValidation, base: Kriged, seed: number): Kriged {
  const fitted = fitCorrection(crossValidation, base.tuning, base.heldOut, seed);
  if (!fitted) return base;
  const heldOutAt = (strength: number): Float32Array =>
    blend(base.heldOut, fitted.heldOut, strength);
  const dosed = gainOf(crossValidation, base.heldOut, heldOutAt(DOSE));
  if (!clears(dosed, thresholdFor('correction', crossValidation))) return base;
  // The strongest that does no worse: the judged networks had fewer sensors than the final one.
  const isSure =
    crossValidation.network.sensors.length >= SENSORS_FOR_FULL_STRENGTH ||
    clears(dosed, BEYOND_DOUBT);
  const strength =
    STRENGTHS.slice(isSure ? 0 : -1).find(
      (one) => gainOf(crossValidation, base.heldOut, heldOutAt(one)).share >= dosed.share,
    ) ?? DOSE;
  const tuning = { ...base.tuning, correction: weakened(fitted.correction, strength) };
  return { ...base, tuning, heldOut: heldOutAt(strength) };
}

const hasCovariates = ({ network }: Problem): boolean => encodingsOf(network).some(varies);

/** There a direction and a correction gained about 1% at most, for several times the wait. */
function stopsAtThePower(problem: Problem): boolean {
  return problem.network.sensors.length > MOST_TOGETHER && hasCovariates(problem);
}

/** KITS sees only what a trend leaves, so off the roads it is no match for kriging with covariates. */
export function mayTryKits(problem: Problem): boolean {
  const roads = linesOf(problem.network);
  return (
    (problem.network.roads !== null || !hasCovariates(problem)) &&
    (!roads || stretchCount(roads) <= MOST_STRETCHES_FOR_KITS) &&
    problem.network.sensors.length >= FEWEST_SENSORS_FOR_KITS &&
    crossValidationOf(problem).steps.length >= FEWEST_STEPS_FOR_KITS
  );
}

/** Trains one fold model after another, and stops as soon as a dose of KITS does not help. */
async function withKits(
  method: Method,
  problem: Problem,
  base: Kriged,
  context: FitContext,
): Promise<Kriged> {
  const crossValidation = crossValidationOf(problem);
  const kits = new Float32Array(base.heldOut.length).fill(NaN);
  const gainAt = (share: number): Gain =>
    gainOf(crossValidation, base.heldOut, blend(base.heldOut, kits, share));
  for (const part of indices(FOLD_MODELS)) {
    const estimates = await foldModelEstimates(method, problem, part, context);
    if (!estimates) return base;
    estimates.forEach((value, at) => (kits[at] = Number.isNaN(value) ? kits[at] : value));
    if (!(gainAt(DOSE).share > 0)) return { ...base, kitsShare: 0 };
  }
  const [best] = KITS_SHARES.map((share) => ({ share, gain: gainAt(share) }))
    .filter(({ gain }) => clears(gain, thresholdFor('kits', crossValidation)))
    .sort((a, b) => b.gain.share - a.gain.share);
  if (!best) return { ...base, kitsShare: 0 };
  return { ...base, kitsShare: best.share, heldOut: blend(base.heldOut, kits, best.share) };
}

/** The choice, and the held-out estimates of the two plain methods that it is measured against. */
export interface ModelChoice extends TestedModel {
  readonly byMean: Float32Array;
  readonly byKriging: Float32Array;
}

/** Climbs from the mean through kriging, a direction, a transform and a correction to a blend with KITS. */
export async function choose(
  problem: Problem,
  kits: Method | null,
  context: FitContext,
): Promise<ModelChoice> {
  const report = (done: number): void =>
    context.progress({ stage: 'Testing methods on hidden sensors', done, total: 4 });
  const tuning = { covariance: covarianceOf(problem, context), power: 1, correction: null };
  report(0);
  const crossValidation = crossValidationOf(problem);
  const byMean = heldOutMean(crossValidation);
  const byKriging = crossValidate(crossValidation, tunedKriging(tuning));
  const theMean = { tuning: null, kitsShare: null, heldOut: byMean, byMean, byKriging };
  const plain = { tuning, kitsShare: null, heldOut: byKriging };
  const plainOrMean = (): ModelChoice =>
    isMeanAsGood(crossValidation, byKriging) ? theMean : { ...plain, byMean, byKriging };
  // On mere noise a correction would learn a constant, which scores well and estimates nothing.
  if (!beatsMean(crossValidation, byKriging) && !follows(crossValidation, byMean))
    return crossValidation.steps.length < FEWEST_STEPS_TO_TELL_NOISE ? plainOrMean() : theMean;
  let choice: Kriged = plain;
  report(1);
  if (!tuning.covariance.byRoad && !stopsAtThePower(problem))
    choice = withDirection(problem, choice);
  if (!hasNegative(crossValidation.network)) choice = withPower(problem, choice);
  report(2);
  if (!stopsAtThePower(problem)) choice = withCorrection(crossValidation, choice, problem.seed);
  if (kits) choice = await withKits(kits, problem, choice, context);
  return beatsMean(crossValidation, choice.heldOut)
    ? { ...choice, byMean, byKriging }
    : plainOrMean();
}
