import { DateTime } from 'luxon';

const DAY_SECONDS = 86_400;

interface Clock {
  readonly timezone: string;
  readonly stepSeconds: number;
}

/** A step's time in the data's zone, no finer than the steps are. */
export function stepTime(timeMs: number, { timezone, stepSeconds }: Clock): string {
  const clock = stepSeconds >= DAY_SECONDS ? '' : stepSeconds < 60 ? ', HH:mm:ss' : ', HH:mm';
  return DateTime.fromMillis(timeMs, { zone: timezone, locale: 'en-US' }).toFormat(
    `ccc d MMM yyyy${clock}`,
  );
}

/** When something was stored, by this computer's clock. */
export function storedTime(iso: string): string {
  return DateTime.fromISO(iso, { locale: 'en-US' }).toFormat('d MMM yyyy, HH:mm');
}
