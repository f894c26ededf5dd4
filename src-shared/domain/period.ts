import { DateTime } from 'luxon';
import { z } from 'zod';
import { InputError } from './errors.ts';

/** The steps from `start` up to, but not including, `end`. */
export const stepRangeSchema = z.object({ start: z.int().min(0), end: z.int().min(1) });
type Steps = z.infer<typeof stepRangeSchema>;

interface Timeline {
  readonly timesMs: Float64Array | readonly number[];
  readonly timezone: string;
}

/** Whether data are a survey without a date. Its one step has a time, which nobody should be shown. */
export const isUndated = ({ stepSeconds }: { readonly stepSeconds: number }): boolean =>
  stepSeconds === 0;

/** A time that stops at one of these stands for all of it: `--to 2024-03` takes in March. */
const WHOLE_UNITS = [
  [/^\d{4}$/, 'year'],
  [/^\d{4}-\d\d$/, 'month'],
  [/^\d{4}-\d\d-\d\d$/, 'day'],
] as const;

/** An instant in the data's zone, in a form that `stepsBetween` reads back. */
export function localTime(timeMs: number, timezone: string): string {
  const time = DateTime.fromMillis(timeMs, { zone: timezone });
  return time.toISO({ suppressMilliseconds: true }) ?? '';
}

export function spanOf(text: string, timezone: string): { firstMs: number; lastMs: number } {
  const iso = text.trim().replaceAll('/', '-').replace(/ +/, 'T');
  const time = DateTime.fromISO(iso, { zone: timezone });
  if (!time.isValid || !/^\d{4}(?:$|-|\d{4})/.test(iso)) {
    throw new InputError(
      `"${text}" is not a time.`,
      'Write it as 2024-03-31, 2024-03-31T14:00 or 2024-03-31T14:00+02:00.',
    );
  }
  const unit = WHOLE_UNITS.find(([pattern]) => pattern.test(iso))?.[1];
  return { firstMs: time.toMillis(), lastMs: (unit ? time.endOf(unit) : time).toMillis() };
}

/** Throws where an end is not a time, or the two are the wrong way round. */
export function spanBetween(
  timezone: string,
  from: string | null = null,
  to: string | null = null,
): { firstMs: number; lastMs: number } {
  const firstMs = from === null ? -Infinity : spanOf(from, timezone).firstMs;
  const lastMs = to === null ? Infinity : spanOf(to, timezone).lastMs;
  if (firstMs > lastMs) {
    throw new InputError(`The period starts at ${from}, after its end at ${to}.`, 'Swap the two.');
  }
  return { firstMs, lastMs };
}

/** The steps stamped from `from` to `to`, both included. Either may be left open. */
export function stepsBetween(
  { timesMs, timezone }: Timeline,
  from: string | null = null,
  to: string | null = null,
): Steps {
  const { firstMs, lastMs } = spanBetween(timezone, from, to);
  const start = timesMs.findIndex((timeMs) => timeMs >= firstMs);
  const end = timesMs.findLastIndex((timeMs) => timeMs <= lastMs) + 1;
  if (start >= 0 && start < end) return { start, end };
  const stamp = (step: number): string => localTime(timesMs[step], timezone);
  throw new InputError(
    `No step falls between ${from ?? 'the start'} and ${to ?? 'the end'}.`,
    start > 0
      ? `The nearest are at ${stamp(start - 1)} and ${stamp(start)}.`
      : `The readings run from ${stamp(0)} to ${stamp(timesMs.length - 1)}.`,
  );
}

export function checkRange({ timesMs }: Timeline, { start, end }: Steps): void {
  if (start < end && end <= timesMs.length) return;
  throw new InputError(
    `The series has no steps from ${start} to ${end - 1}.`,
    `Choose from 0 to ${timesMs.length - 1}.`,
  );
}
