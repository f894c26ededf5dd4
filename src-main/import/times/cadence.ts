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
  readonly hasOwnOffsets: boolean;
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
const roundPhase = (step: Step): number => (step.ms % (7 * DAY_MS) === 0 ? FIRST_MONDAY_MS : 0);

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

/** On a clock that we cannot name, only whole days can be followed. */
export const mayBeLocal = (step: Step, { hasOwnOffsets }: TimeSample): boolean =>
  hasOwnOffsets ? step.ms >= DAY_MS : step.ms > HOUR_MS;

/** The cadence of readings that lie on this step, if they do. */
export function regularCadence(step: Step, sample: TimeSample): Cadence | undefined {
  const { instantsMs, wallsMs, hasOwnOffsets } = sample;
  if (step.months > 0) return { step, phaseMs: 0, isLocal: true, isRegular: false };
  const isExact = (times: readonly number[]): boolean =>
    times.every((time) => (time - times[0]) % step.ms === 0);
  const isLocal =
    mayBeLocal(step, sample) && (!isExact(instantsMs) || (!hasOwnOffsets && isExact(wallsMs)));
  const phaseMs = phaseOf(isLocal ? wallsMs : instantsMs, step.ms);
  return phaseMs === undefined ? undefined : { step, phaseMs, isLocal, isRegular: true };
}

/** Intervals that begin at round times of the local clock. */
export function collectingCadence(step: Step, sample: TimeSample): Cadence {
  const isLocal = mayBeLocal(step, sample);
  const phaseMs = isLocal
    ? roundPhase(step)
    : modulo(sample.instantsMs[0] - sample.wallsMs[0], step.ms);
  return { step, phaseMs, isLocal, isRegular: false };
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** The steps that these ascending gaps suggest, the likeliest first. */
function likelySteps(gaps: readonly number[], median: number): Step[] {
  const shortestCommon = <Length>(lengths: readonly Length[]): Length | undefined =>
    [...tally(lengths)].find(([length, count]) => length && count >= gaps.length / 10)?.[0];
  const exact = shortestCommon(gaps) ?? NaN;
  const dividesMost =
    gaps.length > 2 && exact < 27 * DAY_MS && shareOf(gaps, (gap) => gap % exact === 0) > 0.9;
  const divisor = gaps.reduce(greatestDivisor, 0);
  return [
    dividesMost && fixedStep(exact),
    shortestCommon(gaps.map(roundStepNear)),
    median > 27 * DAY_MS &&
      gaps.every((gap) => Math.abs(gap / MONTH_MS - Math.round(gap / MONTH_MS)) < JITTER) &&
      monthlyStep(1),
    divisor >= MINUTE_MS && divisor >= median / (divisor < HOUR_MS ? 1 : 8) && fixedStep(divisor),
  ].flatMap((step) => (step && step.ms >= median / 40 ? step : []));
}

/** The first likely step on which the readings lie; else a round step that holds the median gap. */
export function cadenceOf(sample: TimeSample): Cadence {
  const gaps = sample.gapsMs.toSorted((a, b) => a - b);
  const areDates = sample.wallsMs.every((wallMs) => wallMs % DAY_MS === 0);
  const median = gaps[gaps.length >> 1] ?? HOUR_MS;
  const fallback = areDates ? [fixedStep(DAY_MS)] : gaps.length === 0 ? [fixedStep(HOUR_MS)] : [];
  for (const step of [...likelySteps(gaps, median), ...fallback]) {
    const cadence = regularCadence(step, sample);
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
