import { DateTime } from 'luxon';
import type { DatasetSummary } from '../../src-shared/api/project.ts';
import { isUndated } from '../../src-shared/domain/period.ts';
import { networkText } from '../../src-shared/presentation/health-words.ts';
import { counted, duration } from '../../src-shared/presentation/words.ts';

const DAY_SECONDS = 86_400;

interface Clock {
  readonly timezone: string;
  readonly stepSeconds: number;
}

/** A survey has one step, so nothing about time bears on it. */
export const isSurvey = ({ steps }: { readonly steps: number }): boolean => steps === 1;

/** "48 sensors · 1,008 steps of 1 h". A layout tells which sensors are in use, and which silent. */
export function sizeText(
  dataset: DatasetSummary,
  layout?: Readonly<Record<'sensors' | 'silent', readonly unknown[]>> | null,
): string {
  const { steps, stepSeconds } = dataset;
  const times = isSurvey(dataset)
    ? 'a survey'
    : `${counted(steps, 'step')} of ${duration(stepSeconds)}`;
  return `${networkText(layout?.sensors.length ?? dataset.sensors, layout?.silent.length ?? 0)} · ${times}`;
}

/** A step's time in the data's zone, no finer than the steps are. Empty for an undated survey. */
export function stepTime(timeMs: number, { timezone, stepSeconds }: Clock): string {
  if (isUndated({ stepSeconds })) return '';
  const clock = stepSeconds >= DAY_SECONDS ? '' : stepSeconds < 60 ? ', HH:mm:ss' : ', HH:mm';
  return DateTime.fromMillis(timeMs, { zone: timezone, locale: 'en-US' }).toFormat(
    `ccc d MMM yyyy${clock}`,
  );
}

/** As a `datetime-local` field writes it, in the data's zone. */
export function fieldTime(timeMs: number, { timezone, stepSeconds }: Clock): string {
  const format = `yyyy-MM-dd'T'HH:mm${stepSeconds < 60 ? ':ss' : ''}`;
  return DateTime.fromMillis(timeMs, { zone: timezone, locale: 'en-US' }).toFormat(format);
}

/** NaN for a field that is not filled in. */
export function timeInField(text: string, { timezone }: Clock): number {
  return DateTime.fromISO(text, { zone: timezone }).toMillis();
}

export function nearestStep(timesMs: readonly number[], timeMs: number): number {
  const after = timesMs.findIndex((each) => each >= timeMs);
  if (after <= 0) return after === 0 ? 0 : timesMs.length - 1;
  return timeMs - timesMs[after - 1] < timesMs[after] - timeMs ? after - 1 : after;
}

/** When something was stored, by this computer's clock. */
export function storedTime(iso: string): string {
  return DateTime.fromISO(iso, { locale: 'en-US' }).toFormat('d MMM yyyy, HH:mm');
}
