import { parseDecimal } from '../cells/numbers.ts';
import { isCounter, isIncidentalTime, isTime, isZone, TIME_PARTS } from '../cells/vocabulary.ts';
import { bestOf, shareOf } from '../tally.ts';
import { numericTimesOf } from '../times/numeric-stamps.ts';
import { parseClock, parseOffset, parseStamp } from '../times/stamp.ts';
import { filledCells, rowTexts, type InputColumn } from './structure.ts';

export type TimePart = keyof typeof TIME_PARTS | 'date' | 'clock' | 'zone' | 'count';
/** `date` may hold a whole stamp. `count` numbers the steps of a series without times. */
export type TimeColumns = Partial<Record<TimePart, InputColumn>>;

const numbersOf = (column: InputColumn): number[] =>
  filledCells(column)
    .map(parseDecimal)
    .filter((value) => !Number.isNaN(value));

function liesWithin(column: InputColumn, least: number, most: number): boolean {
  const within = (value: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  return column.kind === 'number' && shareOf(numbersOf(column), within) > 0.8;
}

function isMonotonic(column: InputColumn): boolean {
  const values = numbersOf(column);
  const isRise = values.slice(1).map((value, at) => value >= values[at]);
  const rises = shareOf(isRise, Boolean);
  return new Set(values).size > 1 && (rises > 0.9 || rises < 0.1);
}

function holdsStamps(column: InputColumn, isNamed: boolean): boolean {
  if (column.kind === 'time') return true;
  const isLabelled = isNamed || isTime(column.heading) || TIME_PARTS.day(column.heading);
  if (column.kind !== 'number' || (!isLabelled && column.index > 1)) return false;
  const way = numericTimesOf(filledCells(column));
  if (!way || isLabelled) return way !== undefined;
  const isSerial =
    way.words.startsWith('spreadsheet') && column.index === 0 && !/\d/.test(column.heading);
  return (
    (way.isDistinctive || isSerial) &&
    isMonotonic(column) &&
    !/id|code|station|site|sensor/i.test(column.heading)
  );
}

function holdsClocks(column: InputColumn, isNamed: boolean): boolean {
  if (column.kind === 'clock') return true;
  const isLabelled = isNamed || isTime(column.heading) || TIME_PARTS.hour(column.heading);
  // A clock without a colon, such as "0600 UTC", passes for one only under its heading.
  if (isLabelled && column.kind === 'text')
    return shareOf(filledCells(column), (cell) => parseClock(cell) !== null) > 0.9;
  const isClock = (value: number): boolean =>
    (value >= 0 && value < 24) || (Number.isInteger(value) && value <= 2400 && value % 100 < 60);
  return isLabelled && column.kind === 'number' && shareOf(numbersOf(column), isClock) > 0.9;
}

const holdsZones = (column: InputColumn): boolean =>
  column.kind !== 'empty' &&
  isZone(column.heading) &&
  shareOf(filledCells(column), (cell) => parseOffset(cell) !== null) > 0.9;

const RANGES = {
  year: [0, 2200],
  month: [1, 12],
  dayOfYear: [1, 366],
  day: [1, 31],
  hour: [0, 2400],
  minute: [0, 59],
  second: [0, 60],
} as const;

/** Columns of years, months and so on, from the year down as far as they go. */
function partsIn(columns: readonly InputColumn[]): TimeColumns {
  const parts: TimeColumns = {};
  for (const part of Object.keys(RANGES) as (keyof typeof RANGES)[]) {
    const fits = (column: InputColumn): boolean =>
      (TIME_PARTS[part](column.heading) || (part === 'minute' && /^mm$/i.test(column.heading))) &&
      (liesWithin(column, RANGES[part][0], RANGES[part][1]) ||
        (part === 'month' && column.kind === 'text')) &&
      !Object.values(parts).includes(column);
    const found = columns.find(fits);
    const followsHour = part === 'minute' ? parts.hour : part === 'second' ? parts.minute : true;
    if (found && followsHour) parts[part] = found;
  }
  return parts;
}

/** Year, month, day and perhaps hour at the start of a table without headings. */
function unlabelledParts(columns: readonly InputColumn[]): TimeColumns {
  const at = columns
    .slice(0, 2)
    .findIndex((column) => column.heading === '' && liesWithin(column, 1800, 2200));
  const [year, month, day, hour] = at < 0 ? [] : columns.slice(at, at + 4);
  if (!hour || !liesWithin(month, 1, 12) || !liesWithin(day, 1, 31)) return {};
  const repeatsDays = day.cells.some((cell, row) => cell === day.cells[row + 1]);
  return repeatsDays && liesWithin(hour, 0, 24) ? { year, month, day, hour } : { year, month, day };
}

const hasClocks = (column: InputColumn): boolean =>
  filledCells(column).some(
    (cell) => (parseStamp(cell) ?? numericTimesOf([cell])?.read(cell))?.clockMs,
  );

/** Of several columns of stamps, one that fixes the instant beats one of local times. */
function preference(column: InputColumn, hasZoneSetting: boolean): number {
  const [first = ''] = filledCells(column);
  const isUniversal =
    /utc|gmt/i.test(column.heading) || !Number.isNaN(parseStamp(first)?.offsetMinutes ?? NaN);
  const varies = new Set(column.cells).size > 1;
  return (
    1 +
    (varies && hasClocks(column) ? 8 : 0) +
    (isIncidentalTime(column.heading) ? 0 : 16) +
    (isUniversal && !hasZoneSetting ? 2 : 0)
  );
}

/** `isNamed`: the user chose these columns, so their headings need not be understood. */
export function timeColumnsIn(
  columns: readonly InputColumn[],
  isNamed: boolean,
  hasZoneSetting: boolean,
): TimeColumns {
  const parts = partsIn(columns);
  const stamps = columns.filter((column) => column !== parts.year && holdsStamps(column, isNamed));
  const date = bestOf(stamps, (column) => preference(column, hasZoneSetting));
  const clocks = columns.filter(
    (column) =>
      !stamps.includes(column) &&
      column !== parts.minute &&
      holdsClocks(column, isNamed && date !== undefined),
  );
  const clock = clocks.find(({ index }) => index > (date?.index ?? -1)) ?? clocks.at(0);
  const within =
    clock === parts.hour && parts.minute
      ? { hour: parts.hour, minute: parts.minute, second: parts.second }
      : { clock };
  if (date) {
    // A spreadsheet's column of clock times may come with a dummy date.
    const next = stamps.find((column) => column.index === date.index - 1 && !hasClocks(column));
    if (next && filledCells(date).every((cell) => /^(1899|1900|1970)-/.test(cell)))
      return { date: next, clock: date };
    const zone = /utc|gmt/i.test(date.heading) ? undefined : columns.find(holdsZones);
    return hasClocks(date) ? { date, zone } : { date, ...within, zone: clock && zone };
  }
  if (parts.year) {
    const day = parts.month
      ? { month: parts.month, day: parts.day }
      : { dayOfYear: parts.dayOfYear };
    return { year: parts.year, ...day, ...within };
  }
  const unlabelled = unlabelledParts(columns);
  if (unlabelled.year) return unlabelled;
  const counts = (column: InputColumn): boolean =>
    (isNamed || isCounter(column.heading) || isTime(column.heading)) && liesWithin(column, 0, 1e8);
  return { count: columns.slice(0, 3).find(counts) };
}

export const columnsOfTime = (time: TimeColumns): InputColumn[] =>
  Object.values(time)
    .filter((column) => column !== undefined)
    .sort((a, b) => a.index - b.index);

/** A further way of writing the time, which is no reading. */
export function restatesTime(column: InputColumn): boolean {
  const isPart = Object.entries(RANGES).some(
    ([part, [least, most]]) =>
      column.heading.length > 2 &&
      TIME_PARTS[part as keyof typeof RANGES](column.heading) &&
      liesWithin(column, least, most),
  );
  return (
    isPart ||
    (isTime(column.heading) &&
      (holdsStamps(column, false) ||
        (/^time$/i.test(column.heading) && holdsClocks(column, false))))
  );
}

/** Each sampled row's time as it is written; null where there are no times. */
export function timeTextsIn(time: TimeColumns): string[] | null {
  const columns = columnsOfTime(time);
  return columns.length === 0 ? null : rowTexts(columns, ' ').map((text) => text.trim());
}
