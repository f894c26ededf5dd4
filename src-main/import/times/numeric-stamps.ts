import { parseDecimal } from '../cells/numbers.ts';
import { bestOf, shareOf } from '../tally.ts';
import { DAY_MS, dayMsOf, MIDNIGHT, parseClock, stampAt, type Stamp } from './stamp.ts';

/** Day 0 of a spreadsheet, allowing for the leap day that it believes 1900 had. */
export const SERIAL_ORIGIN_MS = Date.UTC(1899, 11, 30);

export interface NumericTimes {
  readonly words: string;
  /** Whether a column of these is a time even under a heading that does not say so. */
  readonly isDistinctive: boolean;
  read(text: string): Stamp | null;
}

function compact(text: string): Stamp | null {
  const match = /^((?:1[89]|2[01])\d\d)(?:(\d\d)(?:(\d\d)((?:\d\d){1,3})?)?)?(?:\.0+)?$/.exec(text);
  if (!match) return null;
  const date = [Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)] as const;
  const clock = match[4] ? parseClock(match[4]) : MIDNIGHT;
  return clock && !Number.isNaN(dayMsOf(...date)) ? { date, isLoose: false, ...clock } : null;
}

function epoch(unit: string, unitsInSecond: number): NumericTimes {
  return {
    words: `${unit} since 1970`,
    isDistinctive: true,
    read(text) {
      const seconds = parseDecimal(text) / unitsInSecond;
      return seconds >= 1e8 && seconds < 1e10 ? stampAt(Math.round(seconds * 1000), 0) : null;
    },
  };
}

function serial(text: string): Stamp | null {
  const days = parseDecimal(text);
  if (!(days >= 10_000 && days < 80_000)) return null;
  return stampAt(SERIAL_ORIGIN_MS + Math.round((days * DAY_MS) / 1000) * 1000, NaN);
}

const WAYS: readonly NumericTimes[] = [
  {
    words: 'digits from the year down',
    isDistinctive: true,
    read: (text) => (text.length >= 8 ? compact(text) : null),
  },
  epoch('seconds', 1),
  epoch('milliseconds', 1e3),
  epoch('microseconds', 1e6),
  epoch('nanoseconds', 1e9),
  { words: 'spreadsheet day numbers', isDistinctive: false, read: serial },
  { words: 'years or months', isDistinctive: false, read: compact },
];

/** One way for a whole column, since 2021071800 is both an hour of 2021 and a second of 2034. */
export function numericTimesOf(texts: readonly string[]): NumericTimes | undefined {
  const some = texts.slice(0, 200);
  return bestOf(WAYS, ({ read }) => (shareOf(some, read) > 0.7 ? 1 : 0));
}
