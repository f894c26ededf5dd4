import { product } from '../../engines/kernels/wasm/dense.ts';
import { rowsOf, spreadOver } from '../../network/sample.ts';
import { dot, logDeterminant, multiply } from '../../numerics/linear-algebra.ts';
import { indices, mean, sum } from '../../numerics/statistics.ts';
import type { Neighbourhood } from '../neighbourhoods.ts';
import { KrigingSystem } from '../system.ts';
import type { CriterionOn } from './criterion.ts';
import type { FitSample } from './sample.ts';

/** The negative logarithm of a restricted likelihood, up to a constant. */
interface Deviance {
  readonly total: number;
  /** sensor × sensor: its slope along each entry of the covariance matrix. */
  sensitivity(): Float64Array;
}

/**
 * `readings` is step × `width`, and each step has a mean and a variance of its own.
 *
 * With x a step's filled readings, n its sensors that report and G its gaps, twice its share is
 * `(n − 1) · log xᵀQx + log |C| + log 1ᵀC⁻¹1 + log |Q_GG|`. Its slope is `Q − Q·S·Q`, where S is
 * `(n − 1) · xxᵀ / xᵀQx` plus `(Q_GG)⁻¹` at the gaps.
 */
export function devianceOf(
  { sensors }: Neighbourhood,
  covariance: Float64Array,
  readings: Float32Array,
  width: number,
): Deviance {
  const system = new KrigingSystem(covariance);
  const { size, precision, values } = system;
  const steps = readings.length / width;
  const [pulled, atGaps] = [new Float64Array(size), new Float64Array(size * size)];
  const [columns, rows] = [new Float64Array(size * steps), new Float64Array(steps * size)];
  let [total, used] = [0, 0];
  for (let step = 0; step < steps; step++) {
    const reporting = system.load(readings, step * width, sensors);
    const first = values[0];
    if (reporting < 3 || values.every((value) => Math.abs(value - first) <= 1e-7 * Math.abs(first)))
      continue;
    const centred = values.map((value) => value - first);
    multiply(precision, size, centred, pulled);
    const square = dot(centred, 0, pulled, 0, size);
    const { gaps, gapCovariances } = system;
    total += (reporting - 1) * Math.log(square) - logDeterminant(gapCovariances);
    used++;
    for (let sensor = 0; sensor < size; sensor++) {
      rows[step * size + sensor] = pulled[sensor];
      columns[sensor * steps + step] = ((reporting - 1) * pulled[sensor]) / square;
    }
    for (let at = 0; at < gapCovariances.length; at++)
      atGaps[gaps[Math.floor(at / gaps.length)] * size + gaps[at % gaps.length]] +=
        gapCovariances[at];
  }
  return {
    total: (total + used * (logDeterminant(covariance) - Math.log(system.meanVariance))) / 2,
    sensitivity() {
      const hasGaps = atGaps.some(Boolean);
      const ofGaps = hasGaps ? product(precision, product(atGaps, precision, size), size) : atGaps;
      return product(columns, rows, steps).map(
        (ofSteps, at) => (used * precision[at] - ofSteps - ofGaps[at]) / 2,
      );
    },
  };
}

const MOST_STEPS = 60;
/** The prior's width, in a parameter's scales. */
const PRIOR_SCALES = 1.2;

/** For each step, the residents' standardised leave-one-out residuals, scaled to a length of 1. */
function residualPatterns({ neighbourhoods, readings, units }: FitSample): Float64Array[] {
  return indices(readings.length / units.length).flatMap((step) => {
    const pattern = neighbourhoods.flatMap(({ system, sensors, residents }) => {
      const [residuals, variances] = [new Float64Array(residents), new Float64Array(residents)];
      if (system.load(readings, step * units.length, sensors) > 1)
        system.leaveOneOut(residuals, variances);
      return Array.from(residuals, (residual, at) => residual / Math.sqrt(variances[at]) || 0);
    });
    const length = Math.sqrt(sum(pattern.map((value) => value * value)));
    return length > 0 ? Float64Array.from(pattern, (value) => value / length) : [];
  });
}

/**
 * What a step is worth beside an independent one. A site that reads high at every step is one piece
 * of evidence and not sixty, and any column of noise could explain it.
 */
function worthOfAStep(sample: FitSample): number {
  const patterns = residualPatterns(sample);
  if (patterns.length < 2) return 1;
  const overlaps = patterns.flatMap((one, at) =>
    patterns.slice(0, at).map((other) => dot(one, 0, other, 0, one.length) ** 2),
  );
  const byChance = 1 / patterns[0].length;
  return 1 / (1 + (patterns.length - 1) * Math.max(0, mean(overlaps) - byChance));
}

/**
 * The negative logarithm of the posterior. The prior is Student's with three degrees of freedom: it
 * holds what few sensors cannot settle, and lets go where the evidence is strong.
 */
export const byLikelihood: CriterionOn = (sample) => {
  const { neighbourhoods, units } = sample;
  const width = units.length;
  const steps = spreadOver(indices(sample.readings.length / width), MOST_STEPS);
  const readings = rowsOf(sample.readings, width, steps);
  // Neighbourhoods overlap, and a sensor must count once.
  const members = neighbourhoods.flatMap(({ sensors }) => [...sensors]);
  const weight = (worthOfAStep({ ...sample, readings }) * new Set(members).size) / members.length;
  return {
    neighbourhoods,
    tolerance: 0.01,
    curvature: 2,
    judge(matrices) {
      const deviances = matrices.map((matrix, at) =>
        devianceOf(neighbourhoods[at], matrix, readings, width),
      );
      return {
        loss: weight * sum(deviances.map(({ total }) => total)),
        sensitivities: () =>
          deviances.map((one) => one.sensitivity().map((slope) => weight * slope)),
      };
    },
    penalty(parameters, point) {
      const deviations = parameters.map(({ scale }) => PRIOR_SCALES * scale);
      const away = point.map(
        (value, at) =>
          (value - (parameters[at].likeliest ?? parameters[at].start)) / deviations[at],
      );
      return {
        loss: 2 * sum(away.map((z) => Math.log1p((z * z) / 3))),
        slopes: away.map((z, at) => (4 * z) / (3 + z * z) / deviations[at]),
      };
    },
  };
};
