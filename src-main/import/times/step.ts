import { counted } from '../../../src-shared/presentation/words.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from './stamp.ts';

/** A length of time. Months are counted in the calendar, and `ms` is then only their usual length. */
export interface Step {
  readonly ms: number;
  readonly months: number;
}

export const MONTH_MS = 2_629_800_000;

export const fixedStep = (ms: number): Step => ({ ms, months: 0 });
export const monthlyStep = (months: number): Step => ({ ms: months * MONTH_MS, months });

const UNITS = [
  { symbol: 'y', name: 'year', spelled: /^(y|yr|years?)$/, step: monthlyStep(12) },
  { symbol: 'mo', name: 'month', spelled: /^(mo|months?)$/, step: monthlyStep(1) },
  { symbol: 'w', name: 'week', spelled: /^(w|weeks?)$/, step: fixedStep(7 * DAY_MS) },
  { symbol: 'd', name: 'day', spelled: /^(d|days?)$/, step: fixedStep(DAY_MS) },
  { symbol: 'h', name: 'hour', spelled: /^(h|hr|hours?)$/, step: fixedStep(HOUR_MS) },
  { symbol: 'min', name: 'minute', spelled: /^(m|mins?|minutes?)$/, step: fixedStep(MINUTE_MS) },
  { symbol: 's', name: 'second', spelled: /^(|s|secs?|seconds?)$/, step: fixedStep(1000) },
  { symbol: 'ms', name: 'millisecond', spelled: /^ms$/, step: fixedStep(1) },
];

/** "5min", "1.5 h", "1mo"; a bare number is seconds. */
export function parseStep(text: string): Step {
  const [, digits, symbol] = /^(\d*\.?\d*) ?([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const unit = UNITS.find(({ spelled }) => spelled.test(symbol));
  const count = digits === '' ? 1 : Number(digits);
  const step = unit && { ms: Math.round(count * unit.step.ms), months: count * unit.step.months };
  if (step && step.ms >= 1 && step.ms <= 1200 * MONTH_MS && Number.isInteger(step.months))
    return step;
  throw new SettingNeeded(
    `${quoted(text)} is not a step.`,
    'Give --step a length such as 30s, 5min, 1h, 1d or 1mo.',
    { setting: 'step' },
  );
}

/** The step of a stored time axis. */
export function stepOfSeconds(seconds: number): Step {
  const ms = Math.round(seconds * 1000);
  return ms % MONTH_MS === 0 ? monthlyStep(ms / MONTH_MS) : fixedStep(ms);
}

export function describeStep(step: Step): { setting: string; words: string } {
  const fits = (unit: Step): boolean =>
    unit.months > 0 === step.months > 0 && step.ms % unit.ms === 0;
  const unit = UNITS.find((each) => fits(each.step)) ?? UNITS[UNITS.length - 1];
  const count = step.ms / unit.step.ms;
  return { setting: `${count}${unit.symbol}`, words: counted(count, unit.name) };
}

/** The wall-clock time so many steps after another. */
export function stepsAfter(wallMs: number, step: Step, count: number): number {
  if (step.months === 0) return wallMs + count * step.ms;
  const date = new Date(wallMs);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + count * step.months);
}
