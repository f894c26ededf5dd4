import { figure, percent } from '../../../src-shared/presentation/words.ts';
import { covariatesInWords } from '../../geostatistics/covariates/describe.ts';
import { isDistance } from '../../geostatistics/terms/distance.ts';
import { beatsMean, errorInWords, evidenceAgainst } from '../against-the-mean.ts';
import type { ModelChoice } from './choose.ts';
import { gainOf } from '../../geostatistics/gain.ts';
import type { CrossValidation } from '../../geostatistics/cross-validation.ts';
import type { Tuning } from './tuned-kriging.ts';

function nameOf({ covariance, power, correction }: Tuning, kitsShare: number | null): string {
  if (kitsShare === 1) return 'KITS';
  const of = power === 1 ? '' : ` of the readings' ${power < 1 ? 'square roots' : 'squares'}`;
  const along = covariance.byRoad ? ' along the roads' : '';
  const corrected = correction ? ' with a learned correction' : '';
  const directional = covariance.byDistance.find(isDistance)?.stretch ? 'directional ' : '';
  const kriging = `${directional}kriging${of}${along}${corrected}`;
  return kitsShare
    ? `a blend of ${percent(kitsShare)} KITS and ${percent(1 - kitsShare)} ${kriging}`
    : kriging;
}

/** One sentence on what was chosen, and on the evidence. */
export function explain(crossValidation: CrossValidation, choice: ModelChoice): string {
  const { tuning, kitsShare, heldOut, byMean, byKriging } = choice;
  if (!tuning) {
    return `No method beats the mean, so the mean is used: ${evidenceAgainst(crossValidation, byKriging)}.`;
  }
  if (!beatsMean(crossValidation, heldOut)) {
    return `No method beats the mean, though the sensors are too few to be sure, so kriging is kept and its pattern may mean little: ${evidenceAgainst(crossValidation, byKriging)}.${covariatesInWords(tuning.covariance.byDistance)}`;
  }
  const { before: meanError, after: error } = gainOf(crossValidation, byMean, heldOut);
  const krigingError = gainOf(crossValidation, byMean, byKriging).after;
  const plain = heldOut === byKriging ? '' : `${figure(krigingError)} for plain kriging and `;
  const kits = kitsShare === 0 ? '; KITS added no clear gain' : '';
  return `Chose ${nameOf(tuning, kitsShare)}: ${errorInWords(crossValidation, 'it', error)}, against ${plain}${figure(meanError)} for the mean${kits}.${covariatesInWords(tuning.covariance.byDistance)}`;
}
