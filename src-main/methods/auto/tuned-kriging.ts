import { z } from 'zod';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { stepCount, type Network } from '../../network/network.ts';
import type { StepRange } from '../../network/steps.ts';
import { fittedCovarianceSchema, type FittedCovariance } from '../../geostatistics/covariance.ts';
import { byField, krige } from '../../geostatistics/krige.ts';
import { patchesFor } from '../../geostatistics/patches.ts';
import type { Estimator, Prepare } from '../../network/estimator.ts';
import { withTransform } from '../../network/transform.ts';
import { cellWalk } from './correction/features.ts';
import { REACH_STEPS } from './correction/history.ts';
import { outputOf, perceptronSchema, type Perceptron } from './correction/perceptron.ts';

export const tuningSchema = z.object({
  covariance: fittedCovarianceSchema,
  power: z.number().positive(),
  correction: perceptronSchema.nullable(),
});

/** Kriging of the readings raised to a power, and what to add to it. */
export interface Tuning {
  readonly covariance: FittedCovariance;
  readonly power: number;
  readonly correction: Perceptron | null;
}

/** The transformed readings that a correction of a range needs, and the range's rows among them. */
export function readingsAround(
  network: Network,
  read: Estimator,
  range: StepRange,
): { readings: Float32Array; wanted: StepRange } {
  const start = Math.max(0, range.start - REACH_STEPS);
  const end = Math.min(stepCount(network), range.end + REACH_STEPS);
  return {
    readings: read({ start, end }),
    wanted: { start: range.start - start, end: range.end - start },
  };
}

export function tunedKriging({ covariance: fitted, power, correction }: Tuning): Prepare {
  const prepare = (network: Network, targets: readonly Site[], read: Estimator): Estimator =>
    byField(network, fitted, targets, (field, sites, covariance) => {
      const width = network.sensors.length;
      const patches = patchesFor(field, sites);
      // It was learned on the sensors' own covariance, which does not serve a site off the roads.
      const isCorrected = correction && covariance === (fitted.byRoad ?? fitted.byDistance);
      const walk = isCorrected && cellWalk(patches, width);
      const correctionOf = isCorrected && outputOf(correction);
      return (range) => {
        const estimates = krige(patches, read(range), width, sites.length);
        if (!walk || !correctionOf) return estimates;
        const { readings, wanted } = readingsAround(network, read, range);
        walk(readings, wanted, ({ step, target, share, scale, features }) => {
          estimates[step * sites.length + target] += share * scale * correctionOf(features);
        });
        return estimates;
      };
    });
  return withTransform(prepare, power);
}
