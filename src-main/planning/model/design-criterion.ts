import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Figures, Goal } from '../../../src-shared/domain/plans.ts';
import { selectSensors, stepCount, wholeSeries } from '../../network/network.ts';
import { excerptOf, spreadOver } from '../../network/sample.ts';
import { indices } from '../../numerics/statistics.ts';
import type { ErrorModel } from './error-model.ts';
import { krigeSites, type KrigedSites } from '../../geostatistics/error-covariance.ts';
import { fieldOf, type Field } from '../../geostatistics/field.ts';

/** Where errors count. The weights are shares of a whole that includes instrumented places. */
export interface Places {
  readonly sites: readonly Site[];
  readonly weights: Float64Array;
}

/** Judges the error variances at the places. Less is better. */
export type Loss = (variances: Float64Array) => number;

export interface Objective {
  readonly loss: Loss;
  /** Steers a search where `loss` is too flat to; otherwise it is `loss` itself. */
  readonly guide: Loss;
}

/** The places as some sensors leave them, and the measures of that. */
export interface DesignCriterion {
  readonly field: Field;
  readonly places: KrigedSites;
  readonly weights: Float64Array;
  readonly scales: Float64Array;
  objective(goal: Goal): Objective;
  figures(variances: Float64Array): Figures;
}

const LIMIT_STEPS = 200;
const LIMIT_KNOTS = 16;

function meanError(weights: Float64Array, scales: Float64Array): Loss {
  const factors = weights.map((weight, place) => weight * scales[place]);
  return (variances) => {
    let total = 0;
    for (let at = 0; at < factors.length; at++) total += factors[at] * Math.sqrt(variances[at]);
    return total;
  };
}

function worstError(scales: Float64Array): Objective {
  const squares = scales.map((scale) => scale * scale);
  return {
    loss(variances) {
      let most = 0;
      for (let at = 0; at < squares.length; at++)
        most = Math.max(most, squares[at] * variances[at]);
      return Math.sqrt(most);
    },
    // The 16-norm: one sensor seldom mends all of the worst places, but it does lower this.
    guide(variances) {
      let total = 0;
      for (let at = 0; at < squares.length; at++) {
        const fourth = (squares[at] * variances[at]) ** 2;
        const eighth = fourth * fourth;
        total += eighth * eighth;
      }
      return total ** (1 / 16);
    },
  };
}

/** For each place, how far its estimates lie from the limit at some of the sample's steps. */
function marginsAt(model: ErrorModel, sites: readonly Site[], limit: number): number[][] {
  const steps = indices(stepCount(model.network));
  const sample = excerptOf(model.network, spreadOver(steps, LIMIT_STEPS));
  // A copy of the list, so that its weights are not kept for as long as the plan is open.
  const estimates = model.kriging(sample, [...sites])(wholeSeries(sample));
  return sites.map((_, site) =>
    indices(stepCount(sample))
      .map((step) => Math.abs(estimates[step * sites.length + site] - limit))
      .filter(Number.isFinite),
  );
}

/**
 * The chance that estimate and truth lie on opposite sides of the limit. Errors have heavy tails,
 * so they are taken as Laplace: one of mean size e crosses a margin m with chance `exp(−m/e) / 2`.
 * Each place's chance is tabulated against its deviation, from none to today's.
 */
function wrongSideShare(
  margins: readonly number[][],
  { places, weights, scales }: Pick<DesignCriterion, 'places' | 'weights' | 'scales'>,
): Loss {
  const width = LIMIT_KNOTS + 2;
  const knotsPerDeviation = places.variances.map((variance) => LIMIT_KNOTS / Math.sqrt(variance));
  const table = new Float64Array(margins.length * width).map((_, at) => {
    const place = Math.floor(at / width);
    const error = (scales[place] * (at % width)) / knotsPerDeviation[place];
    let total = 0;
    if (error > 0) for (const margin of margins[place]) total += Math.exp(-margin / error) / 2;
    return (weights[place] * total) / (margins[place].length || 1);
  });
  return (variances) => {
    let total = 0;
    for (let place = 0; place < variances.length; place++) {
      const knot = Math.min(LIMIT_KNOTS, Math.sqrt(variances[place]) * knotsPerDeviation[place]);
      const below = Math.floor(knot);
      const at = place * width + below;
      total += table[at] + (knot - below) * (table[at + 1] - table[at]);
    }
    return total;
  };
}

export function designCriterionOf(
  model: ErrorModel,
  sensors: readonly number[],
  everywhere: Places,
  limit: number | null,
): DesignCriterion {
  const field = fieldOf(selectSensors(model.network, sensors), model.covariance);
  const instrumented = new Set(field.sensors);
  const open = indices(everywhere.sites.length).filter(
    (place) => everywhere.weights[place] > 0 && !instrumented.has(everywhere.sites[place]),
  );
  const sites = open.map((place) => everywhere.sites[place]);
  const weights = Float64Array.from(open, (place) => everywhere.weights[place]);
  const [places, scales] = [krigeSites(field, sites), model.scalesAt(sites)];
  const [mean, worst] = [meanError(weights, scales), worstError(scales)];
  const wrongSide =
    limit === null
      ? null
      : wrongSideShare(marginsAt(model, sites, limit), { places, weights, scales });
  return {
    field,
    places,
    weights,
    scales,
    objective(goal) {
      const loss = { mean, worst: worst.loss, limit: wrongSide ?? mean }[goal];
      // With no error to lower, or no estimate near the limit, sites are still spread out well.
      if (loss(places.variances) === 0) {
        return {
          loss,
          guide: meanError(
            weights,
            scales.map((scale) => scale || 1),
          ),
        };
      }
      return goal === 'worst' ? worst : { loss, guide: loss };
    },
    figures: (variances) => ({
      expectedError: mean(variances),
      worstError: worst.loss(variances),
      wrongSideShare: wrongSide?.(variances) ?? null,
    }),
  };
}
