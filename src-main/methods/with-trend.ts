import { z } from 'zod';
import { type Covariance, fittedCovarianceSchema } from '../geostatistics/covariance.ts';
import { covariatesInWords } from '../geostatistics/covariates/describe.ts';
import { type Detrended, detrended, withoutCapacity } from '../geostatistics/trend.ts';
import { type Network, wholeSeries } from '../network/network.ts';
import { covarianceOf } from './fit-once.ts';
import type { Method, Model } from './method.ts';

const stateSchema = z.object({ trend: fittedCovarianceSchema, ofResiduals: z.unknown() });

/** A map asks again for each block of cells. */
function remembering(covariance: Covariance): (network: Network) => Detrended | null {
  const known = new WeakMap<Network, Detrended | null>();
  return (network) => {
    const parts = known.get(network) ?? detrended(network, covariance);
    known.set(network, parts);
    return parts;
  };
}

function modelOf(inner: Model, covariance: Covariance, detrend = remembering(covariance)): Model {
  return {
    explanation: inner.explanation + covariatesInWords(covariance),
    get engine() {
      return inner.engine;
    },
    losses: inner.losses,
    state: { trend: { byDistance: covariance, byRoad: null }, ofResiduals: inner.state },
    prepare(network, targets) {
      const parts = detrend(network);
      if (!parts) return inner.prepare(network, targets);
      const estimator = inner.prepare(parts.residuals, targets.map(withoutCapacity));
      const retrend = parts.retrend(targets);
      return (range) => retrend(estimator(range), range);
    },
  };
}

/** The paper protocol's hidden sensors, less the trend that the observed ones give there. */
function lessTrend(hidden: Network, { retrend }: Detrended): Network {
  const [atZero, atOne] = [0, 1].map((residual) =>
    retrend(hidden.sensors)(
      hidden.values.map(() => residual),
      wholeSeries(hidden),
    ),
  );
  const values = hidden.values.map(
    (reading, at) => (reading - atZero[at]) / (atOne[at] - atZero[at]),
  );
  return { ...hidden, values, sensors: hidden.sensors.map(withoutCapacity) };
}

/** Gives covariates to a method that has none: it estimates what is left after each step's trend. */
export function withTrend(method: Method): Method {
  return {
    ...method,
    async fit(problem, context) {
      if (!problem.network.covariates?.length) return method.fit(problem, context);
      const covariance = covarianceOf(problem, context).byDistance;
      const detrend = remembering(covariance);
      const parts = detrend(problem.network);
      const { targets, paperValidation } = problem;
      const ofResiduals = parts && {
        network: parts.residuals,
        targets: targets.map(withoutCapacity),
        paperValidation: paperValidation && lessTrend(paperValidation, parts),
      };
      return modelOf(
        await method.fit({ ...problem, ...ofResiduals }, context),
        covariance,
        detrend,
      );
    },
    async restore(state, compute) {
      const stored = stateSchema.safeParse(state).data;
      if (!stored) return method.restore(state, compute);
      return modelOf(await method.restore(stored.ofResiduals, compute), stored.trend.byDistance);
    },
  };
}
