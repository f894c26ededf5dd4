import { keyOf } from '../cells/headings.ts';
import { monthOf, parseClock, parseStamp, withoutIntervalEnd } from '../times/stamp.ts';
import type { InputColumn } from './structure.ts';
import type { TimeColumns } from './time-columns.ts';
import type { TimeTexts } from './time-reader.ts';

/** A column whose heading is a time, or a part of one. */
export interface TimedColumn {
  readonly column: InputColumn;
  readonly time: TimeTexts;
}

const HOUR = /^(?:h|hr|hour|hora|he|ora|stunde|uur|value|val)?(\d\d?)(?:h|时|時)?$/;
const DAY = /^(?:d|day|dia|tag|value|val)?(\d\d?)$/;

function numbered(
  columns: readonly InputColumn[],
  pattern: RegExp,
  part: 'hour' | 'day',
): TimedColumn[] {
  const found = columns.flatMap((column) => {
    const number = pattern.exec(keyOf(column.heading))?.[1];
    return number === undefined ? [] : [{ column, time: { [part]: number } }];
  });
  const first = Number(found.at(0)?.time[part]);
  return first <= 1 && found.every(({ time }, at) => Number(time[part]) === first + at)
    ? found
    : [];
}

function headed(
  columns: readonly InputColumn[],
  part: keyof TimeTexts,
  test: (heading: string) => unknown,
): TimedColumn[] {
  return columns
    .filter(({ heading }) => test(heading))
    .map((column) => ({ column, time: { [part]: withoutIntervalEnd(column.heading) } }));
}

interface Hints {
  /** The user has said that times run across. */
  readonly isForced: boolean;
  /** Bare numbers 1 to 24 may be sensors' ids, unless something else names the sensor. */
  readonly hasId: boolean;
}

/** The columns that are hours of a row's day, days of its month, months of its year, or whole times. */
export function timesAcross(
  columns: readonly InputColumn[],
  time: TimeColumns,
  { isForced, hasId }: Hints,
): TimedColumn[] {
  const hasDay = Boolean(time.date ?? time.day ?? time.dayOfYear);
  if (!hasDay && !time.year) {
    const stamps = headed(columns, 'date', parseStamp);
    const years = headed(columns, 'year', (heading) => /^(19|20)\d\d$/.test(heading));
    return stamps.length > 1 ? stamps : years.length > 2 && (hasId || isForced) ? years : [];
  }
  if (time.clock ?? time.hour) return [];
  if (!hasDay) {
    const parts = time.month
      ? numbered(columns, DAY, 'day')
      : headed(columns, 'month', (heading) => monthOf(heading));
    return parts.length === (time.month ? 31 : 12) ? parts : [];
  }
  if (time.date?.cells.some((cell) => parseStamp(cell)?.clockMs)) return [];
  const clocks = headed(
    columns,
    'clock',
    (heading) => /\d:\d\d|\d ?[ap]m$/i.test(heading) && parseClock(withoutIntervalEnd(heading)),
  );
  if (clocks.length > 1) return clocks;
  const hours = numbered(columns, HOUR, 'hour');
  const isLettered = hours.every(({ column }) => /\D/.test(column.heading));
  return (isForced && hours.length > 1) || (hours.length === 24 && (isLettered || hasId))
    ? hours
    : [];
}
