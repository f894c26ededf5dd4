import { Info } from 'luxon';
import type { TimeAxis } from '../../network/network.ts';
import { oncePer } from '../../system/once-per.ts';

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000];
const MOST_WAVES = 3;
/** Day 0 of the epoch was a Thursday. */
const [SATURDAY, SUNDAY] = [2, 3];

/** step × term: the weekend's days, and waves over the local day, as far as the steps resolve them. */
export interface CalendarTerms {
  readonly terms: number;
  readonly values: Float32Array;
}

function localDays({ timesMs, timezone }: TimeAxis): Float64Array {
  const zone = Info.normalizeZone(timezone);
  let [day, offsetMs] = [NaN, 0];
  return timesMs.map((timeMs) => {
    if (Math.floor(timeMs / DAY_MS) !== day)
      [day, offsetMs] = [Math.floor(timeMs / DAY_MS), zone.offset(timeMs) * MINUTE_MS];
    return (timeMs + offsetMs) / DAY_MS;
  });
}

export const calendarOf = oncePer((time: TimeAxis): CalendarTerms => {
  const stepsADay = DAY_MS / 1000 / time.stepSeconds;
  if (stepsADay < 1) return { terms: 0, values: new Float32Array(0) };
  const waves = Math.min(MOST_WAVES, Math.floor(stepsADay / 2));
  const terms = 2 + 2 * waves;
  const values = new Float32Array(time.timesMs.length * terms);
  localDays(time).forEach((days, step) => {
    const weekday = ((Math.floor(days) % 7) + 7) % 7;
    let at = step * terms;
    values[at++] = Number(weekday === SATURDAY || weekday === SUNDAY);
    values[at++] = Number(weekday === SUNDAY);
    for (let wave = 1; wave <= waves; wave++) {
      values[at++] = Math.cos(2 * Math.PI * wave * days);
      values[at++] = Math.sin(2 * Math.PI * wave * days);
    }
  });
  return { terms, values };
});
