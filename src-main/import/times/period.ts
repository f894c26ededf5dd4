import type { ReadSettings } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import { DAY_MS, dayMsOf, MINUTE_MS, parseStamp } from './stamp.ts';
import type { WallClock } from './zone.ts';

type TimeSetting = 'start' | 'since' | 'until';

interface GivenTime {
  readonly wallMs: number;
  readonly instantMs: number;
}

export function timeOfSetting(setting: TimeSetting, text: string, clock: WallClock): GivenTime {
  const stamp = parseStamp(/^\d{4}$/.test(text) ? `${text}-01-01` : text);
  const wallMs = stamp && !stamp.isLoose ? dayMsOf(...stamp.date) + stamp.clockMs : NaN;
  if (!stamp || Number.isNaN(wallMs)) {
    const remedy = `Write --${setting} like 2024-03-31 or 2024-03-31T14:00.`;
    throw new SettingNeeded(`${quoted(text)} is not a time.`, remedy, { setting });
  }
  const hasZone = Number.isFinite(stamp.offsetMinutes);
  const instantMs = hasZone ? wallMs - stamp.offsetMinutes * MINUTE_MS : clock.instantOf(wallMs);
  return { wallMs, instantMs };
}

/** The first and last instants to keep. A bare date as `until` includes its day. */
export function periodOf({ since, until }: ReadSettings, clock: WallClock): [number, number] {
  const wholeDay = /^\d{4}-\d\d-\d\d$/.test(until ?? '') ? DAY_MS - 1 : 0;
  return [
    since === undefined ? -Infinity : timeOfSetting('since', since, clock).instantMs,
    until === undefined ? Infinity : timeOfSetting('until', until, clock).instantMs + wholeDay,
  ];
}
