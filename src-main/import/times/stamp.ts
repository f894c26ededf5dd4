import { Info } from 'luxon';

export const [MINUTE_MS, HOUR_MS, DAY_MS] = [60_000, 3_600_000, 86_400_000];

export interface Clock {
  /** Since midnight; 24:00 is a whole day. */
  readonly clockMs: number;
  /** NaN where the text names no zone. */
  readonly offsetMinutes: number;
}

/** A time as it is written, before the order of its date and its zone are known. */
export interface Stamp extends Clock {
  /** Year, month and day; or, if `isLoose`, the three numbers in the order of the text. */
  readonly date: readonly [number, number, number];
  readonly isLoose: boolean;
}

export const MIDNIGHT: Clock = { clockMs: 0, offsetMinutes: NaN };

/** Only abbreviations with one common meaning: CST, IST and BST each have several. */
const ZONE_HOURS: Record<string, number> = {
  z: 0,
  utc: 0,
  gmt: 0,
  ut: 0,
  wet: 0,
  west: 1,
  cet: 1,
  mez: 1,
  cest: 2,
  mesz: 2,
  eet: 2,
  eest: 3,
  msk: 3,
  hkt: 8,
  sgt: 8,
  awst: 8,
  jst: 9,
  kst: 9,
  acst: 9.5,
  aest: 10,
  acdt: 10.5,
  aedt: 11,
  nzst: 12,
  nzdt: 13,
  edt: -4,
  est: -5,
  cdt: -5,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
  akdt: -8,
  akst: -9,
  hst: -10,
};
const VAGUE_ZONES = /^(cst|ist|bst|ast|adt|lst|lt)$/;
/** The offset of a time that names one of those, which only the timezone setting can resolve. */
export const VAGUE_OFFSET = Infinity;

/** "Z", "+05:30", "UTC-3" or "CEST" in minutes; NaN for no zone; null for anything else. */
export function parseOffset(text: string): number | null {
  const zone = text.toLowerCase();
  if (zone === '') return NaN;
  if (VAGUE_ZONES.test(zone)) return VAGUE_OFFSET;
  if (Object.hasOwn(ZONE_HOURS, zone)) return ZONE_HOURS[zone] * 60;
  const [, sign, hours, minutes = 0] =
    /^(?:utc|gmt)? ?([-+−])(\d\d?)(?::?([0-5]\d))?(?: [a-z]{3,4}| ?[[(].*[\])])?$/.exec(zone) ?? [];
  if (!sign || Number(hours) > 14) return null;
  return (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
}

const CLOCK =
  /^(\d\d?)(?:[:.h时時](?:(\d\d?)(?:[:.分](?:(\d\d?)(?:[.,:](\d+))?秒?)?)?)?|(\d\d)(\d\d)?)? ?(?:([ap])\.? ?m\b\.?|uhr|hrs|h\b)? ?(.*)$/i;
/** "00:00 - 01:00": an interval, which counts from its beginning. */
const INTERVAL_END = /^(\d\d?:\d\d(?: ?[ap]m)?)(?: [-–] | to |–)\d.*$/i;

/** Without spaces, "09:00-10:00" could also be a time with an offset. Only its column can tell. */
export const withoutIntervalEnd = (text: string): string =>
  text.replace(/(?<=(?:^| )\d\d?:\d\d)-\d\d?:\d\d$/, '');

export function parseClock(text: string): Clock | null {
  const match = CLOCK.exec(text.replace(INTERVAL_END, '$1'));
  const offsetMinutes = match && parseOffset(match[8]);
  if (!match || offsetMinutes === null) return null;
  const [minutes, seconds] = [Number(match[2] ?? match[5] ?? 0), Number(match[3] ?? match[6] ?? 0)];
  let hours = Number(match[1]);
  if (match[7] && hours > 12) return null;
  if (match[7]) hours = (hours % 12) + (match[7].toLowerCase() === 'p' ? 12 : 0);
  const fractionMs = match[4] ? Math.round(Number(`0.${match[4]}`) * 1000) : 0;
  const clockMs = hours * HOUR_MS + minutes * MINUTE_MS + seconds * 1000 + fractionMs;
  return minutes > 59 || seconds > 60 || clockMs > DAY_MS ? null : { clockMs, offsetMinutes };
}

const plain = (word: string): string =>
  word
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase();
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'tr'];
let monthNames: (readonly [name: string, month: number])[] | undefined;

/** A month's name or its first three letters or more, in a European language. */
export function monthOf(word: string): number | undefined {
  const start = plain(word).replace(/^mrz$/, 'marz').replace(/^mrt$/, 'maart');
  if (start.length < 3) return undefined;
  monthNames ??= LANGUAGES.flatMap((locale) =>
    Info.months('long', { locale }).map((name, at) => [plain(name), at + 1] as const),
  );
  return monthNames.find(([name]) => name.startsWith(start))?.[1];
}

export const fullYear = (year: number): number =>
  year >= 100 ? year : year + (year < 69 ? 2000 : 1900);

const THEN = String.raw`(?:(?:,? +(?:at |- )?|[T_:-])(.+))?$`;
const NAME = String.raw`(\p{L}{3,10})\.?`;
const spelling = (date: string, then: string = THEN): RegExp => new RegExp(`^${date}${then}`, 'iu');

/** Each with the order of its parts: year, month, name of a month, day, or ? where unknown. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [spelling(String.raw`(\d{4})(?:[-/_年]|\. ?)(\d\d?)(?:[-/_月]|\. ?)(\d\d?)[日.Z]?`), 'ymd'],
  [spelling(String.raw`(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)\.?`), 'dmy'],
  [spelling(String.raw`(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)`), '???'],
  [spelling(String.raw`((?:1[89]|2[01])\d\d)(0[1-9]|1[0-2])([0-3]\d)`, '[T _:-](.+)$'), 'ymd'],
  [
    spelling(
      String.raw`(\d\d?)(?:st|nd|rd|th|\.)?(?:[-/ ]| de )?${NAME}(?:[-/ ]|, | de )?(\d{4}|\d\d)`,
    ),
    'dny',
  ],
  [spelling(String.raw`${NAME}[-/ ](\d\d?)(?:st|nd|rd|th)?(?:[-/ ]|, ?)(\d{4}|\d\d)`), 'ndy'],
  [spelling(String.raw`(\d{4})[-/ ]${NAME}[-/ ](\d\d?)`), 'ynd'],
  [spelling(String.raw`(\d{4})(?:[-/年]|-?M)(\d\d?)月?`, '$'), 'ym'],
  [spelling(String.raw`(\d\d?)[-/](\d{4})`, '$'), 'my'],
  [spelling(String.raw`${NAME}[-/ ](\d{4}|\d\d)`, '$'), 'ny'],
  [spelling(String.raw`(\d{4})[-/ ]${NAME}`, '$'), 'yn'],
  [spelling(String.raw`(\d{4})[- ]?Q([1-4])`, '$'), 'yq'],
];

function dateOf(parts: readonly string[], order: string): Stamp['date'] {
  if (order === '???') return [Number(parts[0]), Number(parts[1]), Number(parts[2])];
  const part = (letter: string): string | undefined => parts[order.indexOf(letter)];
  const [name, quarter] = [part('n'), part('q')];
  const month = name ? monthOf(name) : quarter ? Number(quarter) * 3 - 2 : part('m');
  const year = part('y') ?? '';
  return [
    year.length === 2 ? fullYear(Number(year)) : Number(year),
    Number(month),
    Number(part('d') ?? 1),
  ];
}

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +|^\p{L}{2,10}\.?, +(?=\d)/iu;
/** C's `ctime`, which puts the year last. */
const YEAR_LAST = /^(\p{L}{3}) +(\d\d?) (\d\d:.*) (\d{4})$/u;
const SECOND_STAMP = /^(.{8,}\d:\d\d\S*)(?: [-–] | to |\/)\d+[-./]\d+[-./]\d.*$/;

/** Any usual spelling of a date, with or without a time. Bare numbers are `numericStamp`'s. */
export function parseStamp(written: string): Stamp | null {
  if (written.length < 6 || written.length > 80) return null;
  const text = written
    .replace(/\s/g, ' ')
    .replace(/^'/, '')
    .replace(WEEKDAY, '')
    .replace(YEAR_LAST, '$1 $2 $4 $3')
    .replace(SECOND_STAMP, '$1');
  for (const [pattern, order] of SPELLINGS) {
    const [, ...parts] = pattern.exec(text) ?? [];
    if (parts.length === 0) continue;
    const date = dateOf(parts, order);
    const clockText: string | undefined = parts[order.length];
    const clock = clockText === undefined ? MIDNIGHT : parseClock(clockText);
    if (clock && !Number.isNaN(date[1])) return { date, isLoose: order === '???', ...clock };
  }
  return null;
}

/** Midnight of a date on a clock without zones; NaN where the calendar has no such day. */
export function dayMsOf(year: number, month: number, day: number): number {
  const dayMs = Date.UTC(year, month - 1, day);
  const exists =
    year >= 1000 && month >= 1 && month <= 12 && day >= 1 && dayMs < Date.UTC(year, month, 1);
  return exists ? dayMs : NaN;
}

export function stampAt(wallMs: number, offsetMinutes: number): Stamp {
  const day = new Date(wallMs);
  const date = [day.getUTCFullYear(), day.getUTCMonth() + 1, day.getUTCDate()] as const;
  return {
    date,
    isLoose: false,
    clockMs: wallMs - Math.floor(wallMs / DAY_MS) * DAY_MS,
    offsetMinutes,
  };
}
