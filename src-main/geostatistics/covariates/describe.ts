import { covariateNames } from '../../../src-shared/domain/covariates.ts';
import type { Covariance } from '../covariance.ts';
import { isDrift } from '../terms/drift.ts';
import { isUnseen } from '../terms/unseen.ts';
import { type Encoding, widthOf } from './encoding.ts';

/** All that were chosen for the fit. */
export function chosenIn(covariance: Covariance): Encoding[] {
  return covariance.find(isUnseen)?.encodings ?? [];
}

/** Those that move its estimates. */
export function activeIn(covariance: Covariance): Encoding[] {
  const { encodings = [], slopes = [] } = covariance.find(isDrift) ?? {};
  let start = 0;
  return encodings.filter((encoding) =>
    slopes.slice(start, (start += widthOf(encoding))).some(Boolean),
  );
}

/** What became of the covariates, as sentences that each start with a space. */
export function covariatesInWords(covariance: Covariance): string {
  const active = activeIn(covariance);
  const idle = chosenIn(covariance).filter(
    ({ name }) => !active.some((other) => other.name === name),
  );
  return (
    (active.length > 0 ? ` It uses ${covariateNames(active)}.` : '') +
    (idle.length > 0
      ? ` The readings show no effect of ${covariateNames(idle)}, which ${idle.length > 1 ? 'were' : 'was'} left out.`
      : '')
  );
}
