import { parseDecimal } from '../cells/numbers.ts';
import type { Row } from '../formats/table.ts';
import { shareOf } from '../tally.ts';
import { numericTimesOf, type NumericTimes } from '../times/numeric-stamps.ts';
import {
  DAY_MS,
  dayMsOf,
  fullYear,
  HOUR_MS,
  MIDNIGHT,
  monthOf,
  parseClock,
  parseStamp,
  parseOffset,
  stampAt,
  withoutIntervalEnd,
  type Clock,
  type Stamp,
} from '../times/stamp.ts';
import { filledCells } from './structure.ts';
import type { TimeColumns, TimePart } from './time-columns.ts';

export type TimeTexts = Partial<Record<TimePart, string>>;

/** How one table writes its times. It holds nothing of the table's sample. */
export interface TimeFormat {
  readonly columns: readonly (readonly [TimePart, number])[];
  readonly numeric?: NumericTimes;
  /** What a bare number is in the column of clock times. */
  readonly clockNumbers: 'hours' | 'hhmm' | 'dayShare';
  readonly hasIntervals: boolean;
  readonly firstCount: number;
}

/** As an offset, the end of "09:00-10:00" would not follow the start through the day. */
function isInterval(text: string): boolean {
  const [, start, end] = /(?:^| )(\d\d?):\d\d-(\d\d?):\d\d$/.exec(text) ?? [];
  return (Number(end) - Number(start) + 24) % 24 <= 3;
}

export function timeFormatOf(time: TimeColumns): TimeFormat {
  const numbers = (part: TimePart): number[] =>
    (time[part] ? filledCells(time[part]) : []).map(parseDecimal).filter(Number.isFinite);
  const clocks = numbers('clock');
  const isShare = clocks.every((value) => value <= 1) && !clocks.every(Number.isInteger);
  return {
    columns: Object.entries(time).flatMap(([part, column]) =>
      column ? [[part as TimePart, column.index] as const] : [],
    ),
    numeric: time.date?.kind === 'number' ? numericTimesOf(filledCells(time.date)) : undefined,
    clockNumbers: isShare ? 'dayShare' : clocks.some((value) => value >= 30) ? 'hhmm' : 'hours',
    hasIntervals: shareOf((time.clock ?? time.date)?.cells ?? [], isInterval) > 0.8,
    firstCount: Math.min(...numbers('count')),
  };
}

export function timeTextsOf(format: TimeFormat, row: Pick<Row, 'text'>): TimeTexts {
  const texts: TimeTexts = {};
  for (const [part, column] of format.columns) {
    texts[part] = format.hasIntervals ? withoutIntervalEnd(row.text(column)) : row.text(column);
  }
  return texts;
}

function clockOf(
  { clock, hour, minute, second = '0' }: TimeTexts,
  format: TimeFormat,
): Clock | null {
  if (hour !== undefined)
    return parseClock(`${Number(hour)}:${Number(minute ?? 0)}:${Number(second)}`);
  if (clock === undefined) return MIDNIGHT;
  const value = parseDecimal(clock);
  if (Number.isNaN(value) || /^\d\d\.\d\d$/.test(clock))
    return parseClock(clock) ?? parseStamp(clock);
  if (format.clockNumbers === 'hhmm') return parseClock(String(value).padStart(4, '0'));
  const clockMs =
    Math.round((value * (format.clockNumbers === 'hours' ? HOUR_MS : DAY_MS)) / 1000) * 1000;
  return clockMs >= 0 && clockMs <= DAY_MS ? { ...MIDNIGHT, clockMs } : null;
}

const wholeNumber = (text: string): number =>
  /^\d{1,4}([.,]0+)?$/.test(text) ? parseInt(text) : NaN;

function dateOf(
  { date, year = '', month = '1', day, dayOfYear }: TimeTexts,
  format: TimeFormat,
): Stamp | null {
  if (date !== undefined) {
    const stamp = format.numeric?.read(date) ?? parseStamp(date);
    return stamp && day
      ? { ...stamp, date: [stamp.date[0], stamp.date[1], wholeNumber(day)] }
      : stamp;
  }
  const years = fullYear(wholeNumber(year));
  if (dayOfYear !== undefined) {
    const stamp = stampAt(dayMsOf(years, 1, 1) + (wholeNumber(dayOfYear) - 1) * DAY_MS, NaN);
    return stamp.date[0] === years ? stamp : null;
  }
  const parts = [years, monthOf(month) ?? wholeNumber(month), wholeNumber(day ?? '1')] as const;
  return parts.some(Number.isNaN) ? null : { date: parts, isLoose: false, ...MIDNIGHT };
}

export function stampOf(texts: TimeTexts, format: TimeFormat): Stamp | null {
  const date = dateOf(texts, format);
  const clock =
    texts.clock === undefined && texts.hour === undefined ? date : clockOf(texts, format);
  if (!date || !clock) return null;
  const offsetMinutes = Number.isNaN(clock.offsetMinutes)
    ? parseOffset(texts.zone ?? '')
    : clock.offsetMinutes;
  return offsetMinutes === null ? null : { ...date, clockMs: clock.clockMs, offsetMinutes };
}
