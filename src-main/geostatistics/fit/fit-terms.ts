import { dot } from '../../numerics/linear-algebra.ts';
import { type Evaluation, minimise } from '../../numerics/minimise.ts';
import { indices, sum } from '../../numerics/statistics.ts';
import type { Covariance } from '../covariance.ts';
import { newField } from '../field.ts';
import { TERM_KINDS } from '../terms/kinds.ts';
import type { Term, TermFamily } from '../terms/term.ts';
import type { CriterionOn } from './criterion.ts';
import { type FitData, fitSampleOf } from './sample.ts';

/** In scales: the change over which a term is differentiated. */
const NUDGE = 1e-4;

export interface TermFit {
  readonly covariance: Covariance;
  /** With the penalty, and without it. */
  readonly loss: number;
  readonly misfit: number;
  readonly point: Float64Array;
  /** The covariates that have no part in it. */
  readonly without: readonly string[];
}

export interface TermSearch {
  /** The best fit without some covariates, searched for from an earlier fit if one is given. */
  best(without?: readonly string[], from?: TermFit): TermFit;
  /** The misfit of a fit, or of the start, that loses a covariate and is otherwise left as it is. */
  misfitWithout(covariate: string | null, fit?: TermFit): number;
}

/**
 * A search for one term of each family. The slope along a parameter costs one more evaluation of its
 * own term, and no kriging.
 */
export function termSearch(
  data: FitData,
  families: readonly TermFamily[],
  criterionOn: CriterionOn,
): TermSearch {
  const parameters = families.flatMap((family) => family.parameters);
  const owners = families.flatMap((family, owner) => family.parameters.map(() => owner));
  const termAt = (point: Float64Array, owner: number): Term =>
    families[owner].termAt(point.filter((_, at) => owners[at] === owner));
  const covarianceAt = (point: Float64Array): Term[] => families.map((_, at) => termAt(point, at));
  const first = Float64Array.from(parameters, ({ start }) => start);
  const features = indices(parameters.length).filter(
    (at) => parameters[at].covariate !== undefined,
  );
  const criterion = criterionOn(fitSampleOf(data, covarianceAt(first)));
  const matricesOf = (covariance: Covariance): Float64Array[] => {
    const field = newField(data.network, covariance);
    return criterion.neighbourhoods.map(({ sites }) => field.among(sites));
  };
  const misfitAt = (point: Float64Array): number =>
    criterion.judge(matricesOf(covarianceAt(point))).loss;

  function best(without: readonly string[] = [], from?: TermFit): TermFit {
    const free = indices(parameters.length).filter(
      (at) => !without.includes(parameters[at].covariate ?? ''),
    );
    const searched = free.map((at) => parameters[at]);
    const whole = (values: Float64Array): Float64Array => {
      const point = first.map(() => -Infinity);
      free.forEach((at, own) => (point[at] = values[own]));
      return point;
    };
    function evaluate(values: Float64Array): Evaluation {
      const point = whole(values);
      const judged = criterion.judge(matricesOf(covarianceAt(point)));
      const penalty = criterion.penalty(searched, values);
      const gradient = (): Float64Array => {
        const slopes = judged.sensitivities();
        const along = (term: Term): number =>
          sum(matricesOf([term]).map((matrix, at) => dot(matrix, 0, slopes[at], 0, matrix.length)));
        const here = covarianceAt(point).map(along);
        const ofFeatures = covarianceAt(point).flatMap((term) => {
          const { featureSlopes } = TERM_KINDS[term.kind].functionOn(data.network, term);
          const parts =
            featureSlopes &&
            criterion.neighbourhoods.map(({ sites }, at) => featureSlopes(sites, slopes[at]));
          return parts ? Array.from(parts[0], (_, at) => sum(parts.map((part) => part[at]))) : [];
        });
        return Float64Array.from(free, (at, own) => {
          if (features.includes(at)) return ofFeatures[features.indexOf(at)] + penalty.slopes[own];
          const nudge = NUDGE * parameters[at].scale;
          const nudged = along(termAt(point.with(at, point[at] + nudge), owners[at]));
          return (nudged - here[owners[at]]) / nudge + penalty.slopes[own];
        });
      };
      return { loss: judged.loss + penalty.loss, gradient };
    }
    const starts = from
      ? free.map((at) => ({ ...parameters[at], start: from.point[at], probes: [] }))
      : searched;
    const found = minimise(starts, evaluate, criterion.tolerance, criterion.curvature);
    const point = whole(found.point);
    const terms = covarianceAt(point);
    return {
      covariance: terms.map((term) => ({ ...term, variance: term.variance / terms[0].variance })),
      loss: found.loss,
      misfit: found.loss - criterion.penalty(searched, found.point).loss,
      point,
      without,
    };
  }

  return {
    best,
    misfitWithout: (covariate, fit) =>
      misfitAt(
        (fit?.point ?? first).map((value, at) =>
          parameters[at].covariate === covariate ? -Infinity : value,
        ),
      ),
  };
}
