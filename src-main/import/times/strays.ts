import { counted, isoTime } from '../../../src-shared/presentation/words.ts';
import { SettingNeeded } from '../faults.ts';
import type { StampList } from './stamp-list.ts';
import { DAY_MS } from './stamp.ts';

/** Two stretches of time lie apart if the gap is this long, and long beside the data around it. */
export function isFarApart(gapMs: number, spanMs: number, stepMs: number): boolean {
  return gapMs >= Math.max(300 * DAY_MS, 30 * stepMs, spanMs / 2);
}

const dayOf = (timeMs: number): number => Math.floor(timeMs / DAY_MS) * DAY_MS;

/** A few times far from all the others are a mistyped year, which would stretch the axis. */
export function refuseStrays(stamps: StampList, instantsMs: Float64Array, stepMs: number): void {
  const days = [...new Set(instantsMs.map(dayOf))].filter(Number.isFinite).sort((a, b) => a - b);
  for (let at = 1; at < days.length; at++) {
    const gapMs = days[at] - days[at - 1];
    if (!isFarApart(gapMs, 0, stepMs)) continue;
    const times = instantsMs
      .filter(Number.isFinite)
      .sort()
      .filter((ms, index, all) => ms !== all[index - 1]);
    const before = times.findIndex((ms) => ms >= days[at]);
    const isLate = before > times.length / 2;
    const [first, last] = isLate ? [days[0], days[at - 1]] : [days[at], days[days.length - 1]];
    const areFew = Math.min(before, times.length - before) <= Math.max(1, times.length / 100);
    if (!areFew || !isFarApart(gapMs, last - first, stepMs)) continue;
    const strayMs = times[isLate ? before : before - 1];
    const [setting, edgeMs] = isLate
      ? (['until', last + DAY_MS] as const)
      : (['since', first - DAY_MS] as const);
    throw new SettingNeeded(
      `${isoTime(strayMs)} lies ${counted(gapMs / DAY_MS, 'day')} from the other times, and would stretch the time axis. Is its year mistyped?`,
      `Correct it, or leave it out with --${setting} ${isoTime(edgeMs).slice(0, 10)}.`,
      { setting, at: stamps.location(instantsMs.indexOf(strayMs)) },
    );
  }
}
