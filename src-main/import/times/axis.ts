import { counted, duration, isoTime } from '../../../src-shared/presentation/words.ts';
import type { TimeAxis } from '../../network/network.ts';
import { SettingNeeded } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import { modulo, timeOfStep, type Cadence } from './cadence.ts';
import { HOUR_MS } from './stamp.ts';
import { stepOfSeconds } from './step.ts';
import type { WallClock } from './zone.ts';

/** The axis from one step to another, if so many steps of so many sensors are within the limits. */
export function axisBetween(
  first: number,
  last: number,
  cadence: Cadence,
  clock: WallClock,
  sensors: number,
): TimeAxis {
  const instantOf = (index: number): number =>
    cadence.isLocal ? clock.instantOf(timeOfStep(cadence, index)) : timeOfStep(cadence, index);
  const steps = last - first + 1;
  if (steps > LIMITS.steps || steps * sensors > LIMITS.readings) {
    throw new SettingNeeded(
      `From ${isoTime(instantOf(first))} to ${isoTime(instantOf(last))} are ${counted(steps, 'step')} of ${duration(cadence.step.ms / 1000)} for ${counted(sensors, 'sensor')}. The limits are ${counted(LIMITS.steps, 'step')} and ${counted(LIMITS.readings, 'reading')}.`,
      'Check the first and last times, choose a longer --step, or shorten the period with --since and --until.',
      { setting: 'step' },
    );
  }
  const timesMs = Float64Array.from({ length: steps }, (_, step) => instantOf(first + step));
  return { timesMs, stepSeconds: cadence.step.ms / 1000, timezone: clock.name };
}

/** The cadence that made a stored axis. */
export function cadenceOfAxis(
  { timesMs, stepSeconds }: TimeAxis,
  isRegular: boolean,
  clock: WallClock,
): Cadence {
  const step = stepOfSeconds(stepSeconds);
  if (step.months > 0) return { step, phaseMs: 0, isLocal: true, isRegular: false };
  const localPhase = (timeMs: number): number => modulo(clock.wallOf(timeMs), step.ms);
  const phaseMs = localPhase(timesMs[0]);
  // A local step misses its hour only where the clocks skip it.
  const isLocal =
    step.ms > HOUR_MS &&
    timesMs.filter((timeMs) => localPhase(timeMs) !== phaseMs).length <= timesMs.length / 100;
  return { step, isLocal, isRegular, phaseMs: isLocal ? phaseMs : modulo(timesMs[0], step.ms) };
}
