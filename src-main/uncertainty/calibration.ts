import { z } from 'zod';
import { floatsSchema } from '../../src-shared/domain/raster.ts';
import { activeIn } from '../geostatistics/covariates/describe.ts';
import { widthOf } from '../geostatistics/covariates/encoding.ts';
import { crossValidate, crossValidationOf } from '../geostatistics/cross-validation.ts';
import { type FittedCovariance, fittedCovarianceSchema } from '../geostatistics/covariance.ts';
import { covarianceOf } from '../methods/fit-once.ts';
import type { FitContext, Method, Problem } from '../methods/method.ts';
import { indices, sum } from '../numerics/statistics.ts';
import { heldOutErrors } from './held-out.ts';
import { ratiosOf, type Ratios } from './ratios.ts';
import { spreadsOf, usualRoughnessOf } from './spread.ts';

export const calibrationSchema = z.object({
  covariance: fittedCovarianceSchema,
  usualRoughness: z.number().min(0),
  /** For means over 1, 4, 16, … steps. The last serves any longer period. */
  ratios: z.array(floatsSchema).min(1),
});
export interface Calibration extends Omit<z.infer<typeof calibrationSchema>, 'ratios'> {
  readonly ratios: readonly Ratios[];
}

const SPAN_GROWTH = 4;

/** row × sensor, with the step of each row. */
interface HeldOut {
  readonly steps: readonly number[];
  readonly errors: Float32Array;
  readonly spreads: Float32Array;
}

/** For each sensor and each period of `span` steps: its mean error over its mean spread. */
function ratiosOver({ steps, errors, spreads }: HeldOut, span: number): Ratios {
  const width = errors.length / steps.length;
  const periods = Map.groupBy(indices(steps.length), (row) => Math.floor(steps[row] / span));
  const observed = indices(width).map((): number[] => []);
  for (const rows of periods.values()) {
    for (let sensor = 0; sensor < width; sensor++) {
      let error = 0;
      let spread = 0;
      // The steps ascend, so a period's rows follow one another.
      for (let at = rows[0] * width + sensor, left = rows.length; left > 0; left--, at += width) {
        if (Number.isNaN(errors[at])) continue;
        error += errors[at];
        spread += spreads[at];
      }
      if (spread > 0) observed[sensor].push(Math.abs(error) / spread);
    }
  }
  return ratiosOf(observed);
}

/** The range, the smoothness, the nugget and a power. Each feature of a covariate has two more. */
const PLAIN_PARAMETERS = 4;
const MOST_INFLATION = 1.5;

/**
 * How much larger errors are at new sites than at the hidden sensors, to which the covariance was
 * fitted: Akaike's final prediction error. It matters in a survey, and vanishes in a long series.
 */
function inflationOf({ byDistance }: FittedCovariance, errors: Float32Array): number {
  const parameters = PLAIN_PARAMETERS + 2 * sum(activeIn(byDistance).map(widthOf));
  return Math.min(MOST_INFLATION, 1 + parameters / errors.filter(Number.isFinite).length);
}

/** Measures a model's errors at observed sensors, hidden from it in turn, against their spreads. */
export async function calibrate(
  method: Method,
  problem: Problem,
  context: FitContext,
): Promise<Calibration> {
  const covariance = covarianceOf(problem, context);
  const heldOut = await heldOutErrors(method, problem, context);
  const inflation = inflationOf(covariance, heldOut);
  const errors = heldOut.map((error) => inflation * error);
  context.progress({ stage: 'Calibrating the intervals', done: 0, total: 1 });
  const crossValidation = crossValidationOf(problem);
  const usualRoughness = usualRoughnessOf(problem, covariance);
  const spreads = crossValidate(crossValidation, spreadsOf(covariance, usualRoughness));
  const { steps } = crossValidation;
  const ratios = [ratiosOver({ steps, errors, spreads }, 1)];
  for (let span = 1; span <= (steps.at(-1) ?? 0); span *= SPAN_GROWTH) {
    ratios.push(ratiosOver({ steps, errors, spreads }, span * SPAN_GROWTH));
  }
  return { covariance, usualRoughness, ratios };
}

/** The ratios for a mean over so many steps, between those of the two nearest spans. */
export function ratiosForMean({ ratios }: Calibration, steps: number): Ratios {
  const at = Math.min(ratios.length - 1, Math.log(Math.max(1, steps)) / Math.log(SPAN_GROWTH));
  const [shorter, longer] = [ratios[Math.floor(at)], ratios[Math.ceil(at)]];
  return shorter.map((ratio, rank) => ratio + (at % 1) * (longer[rank] - ratio));
}
