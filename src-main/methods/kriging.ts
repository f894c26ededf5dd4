import { figure } from '../../src-shared/presentation/words.ts';
import { capacityScaling, scaledReadings, unscale } from '../network/scaling.ts';
import type { FitContext, Method, Model, Problem } from './method.ts';
import { fitMethod } from './registry.ts';
import { fittedCovarianceSchema, type FittedCovariance } from '../geostatistics/covariance.ts';
import { fitCovariance } from '../geostatistics/fit-covariance.ts';
import { byCovariance, krige } from '../geostatistics/krige.ts';
import { patchesFor } from '../geostatistics/patches.ts';

function explain({ byDistance, byRoad }: FittedCovariance): string {
  const shape = byRoad
    ? 'follows the road graph'
    : `fades with distance over a range of ${figure(byDistance.distance.rangeKm, 2)} km`;
  return `Ordinary kriging with a covariance that ${shape}, fitted by leaving out each sensor in turn.`;
}

export function krigingModel(fitted: FittedCovariance): Model {
  return {
    explanation: explain(fitted),
    engine: null,
    losses: [],
    state: fitted,
    prepare: (network, targets) =>
      byCovariance(network, fitted, targets, (covariance, sites) => {
        const patches = patchesFor(network, covariance, sites);
        const scaling = capacityScaling(network);
        return (range) => {
          const readings = scaledReadings(network, scaling, range);
          return unscale(krige(patches, readings, network.sensors.length), scaling, sites);
        };
      }),
  };
}

export const kriging: Method = {
  async fit({ network, training }, { progress }) {
    progress({ stage: 'Fitting the covariance', done: 0, total: 1 });
    return krigingModel(fitCovariance(network, training));
  },
  restore: async (state) => krigingModel(fittedCovarianceSchema.parse(state)),
};

/** The covariance of a problem's kriging, which is fitted once however many ask. */
export async function covarianceOf(
  problem: Problem,
  context: FitContext,
): Promise<FittedCovariance> {
  return fittedCovarianceSchema.parse((await fitMethod('kriging', problem, context)).state);
}
