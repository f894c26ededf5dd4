import { z } from 'zod';
import { distanceText } from '../../src-shared/presentation/words.ts';
import { fittedCovarianceSchema, type FittedCovariance } from '../geostatistics/covariance.ts';
import { activeIn, covariatesInWords } from '../geostatistics/covariates/describe.ts';
import { crossValidate, crossValidationOf } from '../geostatistics/cross-validation.ts';
import { ordinaryKriging } from '../geostatistics/krige.ts';
import { isDistance } from '../geostatistics/terms/distance.ts';
import { beatsMean, evidenceAgainst } from './against-the-mean.ts';
import { covarianceOf } from './fit-once.ts';
import type { Method, Model } from './method.ts';

/** What it must add about itself. Format 1 stored none. */
const caveatSchema = z.object({ caveat: z.string().default('') });

export function krigingModel(fitted: FittedCovariance, caveat = ''): Model {
  const rangeKm = fitted.byDistance.find(isDistance)?.rangeKm ?? NaN;
  const shape = fitted.byRoad
    ? 'follows the road graph'
    : `fades with distance over a range of ${distanceText(rangeKm)}`;
  return {
    explanation: `${activeIn(fitted.byDistance).length > 0 ? 'Kriging with external drift and' : 'Ordinary kriging with'} a covariance that ${shape}, fitted to the sensors' readings.${covariatesInWords(fitted.byDistance)}${caveat && ` ${caveat}`}`,
    engine: null,
    losses: [],
    state: { ...fitted, caveat },
    isLocal: true,
    krigesWith: fitted,
    prepare: ordinaryKriging(fitted),
  };
}

export const kriging: Method = {
  async fit(problem, context) {
    const fitted = covarianceOf(problem, context);
    const crossValidation = crossValidationOf(problem);
    const heldOut = crossValidate(crossValidation, ordinaryKriging(fitted));
    const caveat = beatsMean(crossValidation, heldOut)
      ? ''
      : `It does not beat the mean, so a map may be flat and its pattern means little: ${evidenceAgainst(crossValidation, heldOut)}.`;
    return { ...krigingModel(fitted, caveat), heldOut };
  },
  restore: async (state) =>
    krigingModel(fittedCovarianceSchema.parse(state), caveatSchema.parse(state).caveat),
};
