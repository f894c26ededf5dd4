import { counted, figure } from '../../src-shared/presentation/words.ts';
import { crossValidate, type CrossValidation } from '../geostatistics/cross-validation.ts';
import { clears, gainOf } from '../geostatistics/gain.ts';
import { meanOfSensors } from './baselines.ts';

const THRESHOLD = { share: 0.01, standardErrors: 0 };

export function heldOutMean(crossValidation: CrossValidation): Float32Array {
  return crossValidate(crossValidation, meanOfSensors);
}

export function beatsMean(crossValidation: CrossValidation, heldOut: Float32Array): boolean {
  return clears(gainOf(crossValidation, heldOutMean(crossValidation), heldOut), THRESHOLD);
}

/** Whether the sensors are enough to show that kriging gains next to nothing. With few, that can be luck. */
export function isMeanAsGood(crossValidation: CrossValidation, kriged: Float32Array): boolean {
  const { share, standardError } = gainOf(crossValidation, heldOutMean(crossValidation), kriged);
  return !(Math.max(0, share) + 2 * standardError > 2 * THRESHOLD.share);
}

/** "with 12 sensors hidden in turn, it was off by 3.1 ppb on average". */
export function errorInWords(
  { network, folds }: CrossValidation,
  what: string,
  error: number,
): string {
  const hidden = counted(folds.flatMap(({ columns }) => columns).length, 'sensor');
  const amount = `${figure(error)} ${network.unit}`.trim();
  return `with ${hidden} hidden in turn, ${what} was off by ${amount} on average`;
}

/** Why the mean is as good as kriging, whose held-out estimates these are. */
export function evidenceAgainst(crossValidation: CrossValidation, kriged: Float32Array): string {
  if (crossValidation.folds.length === 0) return 'no two sensors ever differ at one step';
  const { before, after } = gainOf(crossValidation, heldOutMean(crossValidation), kriged);
  return `${errorInWords(crossValidation, 'the mean', before)} and kriging by ${figure(after)}, so nearness says little here`;
}
