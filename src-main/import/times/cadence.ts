import { mostCommon, shareOf, tally } from '../tally.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from './stamp.ts';
import { fixedStep, MONTH_MS, monthlyStep, type Step } from './step.ts';

/** The steps on which readings lie: `step` apart, starting `phaseMs` after a round time. */
export interface Cadence {
  readonly step: Step;
  readonly phaseMs: number;
  /** Whether steps follow the local clock through its changes, as days do. */
  readonly isLocal: boolean;
  /** False where readings come at any time, and steps are intervals that collect them. */
  readonly isRegular: boolean;
}

export interface TimeSample {
  readonly instantsMs: readonly number[];
  readonly wallsMs: readonly number[];
  /** From each reading to the same sensor's next. */
  readonly gapsMs: readonly number[];
}

const ROUND_STEPS = [
  ...[1, 10, 100, 200, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000],
  ...[1, 2, 5, 10, 15, 20, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 3, 4, 6, 8, 12].map((hours) => hours * HOUR_MS),
  ...[1, 7].map((days) => days * DAY_MS),
]
  .map(fixedStep)
  .concat([1, 2, 3, 6, 12].map(monthlyStep));

/** How far from a step, as a share of it, a reading may lie and still belong to it. */
const JITTER = 0.1;
/** A Monday, from which weeks are counted. */
const FIRST_MONDAY_MS = 4 * DAY_MS;

export const modulo = (value: number, by: number): number => ((value % by) + by) % by;
export const roundPhase = (step: Step): number =>
  step.ms % (7 * DAY_MS) === 0 ? FIRST_MONDAY_MS : 0;

function roundStepNear(gapMs: number): Step | undefined {
  return ROUND_STEPS.find(({ ms }) => Math.abs(gapMs - ms) <= JITTER * ms);
}

/** The phase at which nearly all these times lie on steps, if there is one. */
function phaseOf(timesMs: readonly number[], stepMs: number): number | undefined {
  const away = (timeMs: number, phaseMs: number): number =>
    Math.abs(modulo(timeMs - phaseMs + stepMs / 2, stepMs) - stepMs / 2) / stepMs;
  const fits = (phaseMs: number): boolean =>
    shareOf(timesMs, (time) => away(time, phaseMs) <= JITTER) >= 0.8;
  const usual = mostCommon(timesMs.map((time) => modulo(time, stepMs))) ?? 0;
  const isDeliberate =
    away(usual, 0) > 0.02 && shareOf(timesMs, (time) => away(time, usual) === 0) >= 0.8;
  return (isDeliberate ? [usual] : [0, usual]).find(fits);
}

/** The cadence of readings that lie on this step, if they do. */
export function regularCadence(
  step: Step,
  { instantsMs, wallsMs }: TimeSample,
): Cadence | undefined {
  if (step.months > 0) return { step, phaseMs: 0, isLocal: true, isRegular: false };
  const isExact = (times: readonly number[]): boolean =>
    times.every((time) => (time - times[0]) % step.ms === 0);
  const isLocal = step.ms > HOUR_MS && (isExact(wallsMs) || !isExact(instantsMs));
  const wallPhaseMs = phaseOf(isLocal ? wallsMs : instantsMs, step.ms);
  return wallPhaseMs === undefined
    ? undefined
    : { step, phaseMs: wallPhaseMs, isLocal, isRegular: true };
}

/** Intervals that begin at round times of the local clock. */
export function collectingCadence(step: Step, { instantsMs, wallsMs }: TimeSample): Cadence {
  const isLocal = step.ms > HOUR_MS;
  const phaseMs = isLocal ? roundPhase(step) : modulo(instantsMs[0] - wallsMs[0], step.ms);
  return { step, phaseMs, isLocal, isRegular: false };
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The shortest gap that is common and on which the readings lie; else a round step for the median. */
export function cadenceOf(sample: TimeSample): Cadence {
  const gaps = sample.gapsMs.toSorted((a, b) => a - b);
  const isDaily = sample.wallsMs.every((wallMs) => wallMs % DAY_MS === 0);
  if (gaps.length === 0) {
    const step = fixedStep(isDaily ? DAY_MS : HOUR_MS);
    return regularCadence(step, sample) ?? collectingCadence(step, sample);
  }
  const median = gaps[gaps.length >> 1];
  const commonOf = (lengths: readonly number[]): number[] =>
    [...tally(lengths)].filter(([, count]) => count >= gaps.length / 10).map(([length]) => length);
  const [exact] = commonOf(gaps);
  const [rounded] = commonOf(gaps.map((gap) => roundStepNear(gap)?.ms ?? gap));
  const isExact =
    exact !== undefined &&
    exact < 27 * DAY_MS &&
    gaps.length > 2 &&
    gaps.every((gap) => gap % exact === 0);
  const divisor = gaps.reduce(greatestDivisor, 0);
  const lengths = [
    isExact ? exact : undefined,
    rounded,
    divisor >= HOUR_MS && divisor >= median / 8 ? divisor : undefined,
    isDaily ? DAY_MS : undefined,
  ];
  for (const ms of lengths.filter((length) => length !== undefined)) {
    const isMonthly = ms % MONTH_MS === 0 && ms >= median / 4;
    const cadence =
      ms >= median / 40 &&
      regularCadence(isMonthly ? monthlyStep(ms / MONTH_MS) : fixedStep(ms), sample);
    if (cadence) return cadence;
  }
  const step = ROUND_STEPS.find(({ ms }) => ms >= (1 - JITTER) * median) ?? monthlyStep(12);
  return collectingCadence(step, sample);
}

/** The number of the step that a time belongs to, counted from 1970. */
export function stepIndexOf({ step, phaseMs, isRegular }: Cadence, timeMs: number): number {
  if (step.months === 0) return (isRegular ? Math.round : Math.floor)((timeMs - phaseMs) / step.ms);
  const date = new Date(timeMs);
  return Math.floor(((date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth()) / step.months);
}

export function timeOfStep({ step, phaseMs }: Cadence, index: number): number {
  return step.months === 0 ? phaseMs + index * step.ms : Date.UTC(1970, index * step.months);
}
