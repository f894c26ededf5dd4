import { DateTime } from 'luxon';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { TimeAxis } from './network.ts';
import { lengthOf, periodWhere, type Period } from './steps.ts';

export interface TimeSplit {
  readonly training: Period;
  readonly validation: Period;
  readonly test: Period;
}

const VALIDATION_SHARE = 0.1;
const TEST_SHARE = 0.2;
const VALIDATION_BLOCKS = 4;

function monthsOf({ timesMs, timezone }: TimeAxis): Uint8Array {
  let [month, nextMonthMs] = [0, -Infinity];
  return Uint8Array.from(timesMs, (timeMs) => {
    if (timeMs >= nextMonthMs) {
      const start = DateTime.fromMillis(timeMs, { zone: timezone }).startOf('month');
      [month, nextMonthMs] = [start.month, start.plus({ months: 1 }).toMillis()];
    }
    return month;
  });
}

/** Takes a tenth of the steps outside `test` for validation, in equal blocks before `ends`. */
function splitAround(steps: number, test: Period, ends: readonly number[]): TimeSplit {
  const [training, validation, tested] = [0, 1, 2];
  const roles = new Uint8Array(steps);
  const block = Math.floor(((steps - lengthOf(test)) * VALIDATION_SHARE) / ends.length);
  for (const end of ends) roles.fill(validation, Math.max(0, end - block), end);
  for (const { start, end } of test) roles.fill(tested, start, end);
  return {
    training: periodWhere(steps, (step) => roles[step] === training),
    validation: periodWhere(steps, (step) => roles[step] === validation),
    test,
  };
}

function splitByMonths(time: TimeAxis, testMonths: readonly number[]): TimeSplit {
  const steps = time.timesMs.length;
  const months = monthsOf(time);
  const test = periodWhere(steps, (step) => testMonths.includes(months[step]));
  if (test.length === 0 || lengthOf(test) === steps) {
    throw new InputError(
      `${test.length === 0 ? 'No' : 'Every'} reading falls in the test months ${testMonths.join(', ')}.`,
      'Choose other months, or leave them out to test on the last fifth of the series.',
    );
  }
  const starts = test.map((range) => range.start).filter((start) => start > 0);
  return splitAround(steps, test, starts.length > 0 ? starts : [steps]);
}

/** 70/10/20 in order, or by calendar months. Validation is empty for a very short series. */
export function splitTime(time: TimeAxis, testMonths: readonly number[] = []): TimeSplit {
  if (testMonths.length > 0) return splitByMonths(time, testMonths);
  const steps = time.timesMs.length;
  // A survey is scored at its hidden sites, whose values no method sees.
  if (steps === 1) return { ...splitForUse(time), test: [{ start: 0, end: 1 }] };
  const testStart = steps - Math.max(1, Math.floor(steps * TEST_SHARE));
  const trainingEnd = Math.min(testStart, Math.max(1, Math.floor((steps * 7) / 10)));
  return {
    training: [{ start: 0, end: trainingEnd }],
    validation: trainingEnd < testStart ? [{ start: trainingEnd, end: testStart }] : [],
    test: [{ start: testStart, end: steps }],
  };
}

/** For a model that will be used, not scored: no test, and validation spread over the series. */
export function splitForUse(time: TimeAxis): TimeSplit {
  const steps = time.timesMs.length;
  const blocks = steps < 1000 ? 1 : VALIDATION_BLOCKS;
  const ends = Array.from({ length: blocks }, (_, at) => Math.round((steps * (at + 1)) / blocks));
  return splitAround(steps, [], ends);
}
