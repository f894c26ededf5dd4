import type { CovariateTrials } from '../../../src-shared/domain/covariates.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Variogram } from '../../../src-shared/domain/variogram.ts';
import { CovariateTester, FEWEST_SENSORS_TO_TRY } from '../../validation/covariates/trials.ts';
import { variogramOf } from '../../validation/variogram.ts';
import type { LoadedData } from '../load-data.ts';

/** What each chosen covariate adds to the others. */
export function effectsOf({ network }: LoadedData): CovariateTrials['trials'] {
  const { covariates = [], sensors } = network;
  if (covariates.length === 0 || sensors.length < FEWEST_SENSORS_TO_TRY) return [];
  const tester = new CovariateTester(network);
  const together = tester.fit(covariates);
  return covariates
    .map((covariate) => tester.trial(covariate, together))
    .sort((a, b) => b.share - a.share);
}

/** Null where the sensors are too few for one. */
export function variogramFor({ network }: LoadedData): Variogram | null {
  try {
    return variogramOf(network);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
