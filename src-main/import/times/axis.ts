import { InputError } from '../../../src-shared/errors.ts';
import { counted, duration, isoTime } from '../../../src-shared/words.ts';
import type { TimeAxis } from '../../network/network.ts';
import type { ImportContext } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import { LIMITS } from '../limits.ts';
import type { Collected } from '../readings/collected.ts';
import {
  cadenceOf,
  collectingCadence,
  regularCadence,
  stepIndexOf,
  timeOfStep,
  type Cadence,
  type TimeSample,
} from './cadence.ts';
import { forEachRecord, instantsOf, type Instants } from './instants.ts';
import { DAY_MS } from './stamp.ts';
import { describeStep, parseStep } from './step.ts';
import { WallClock } from './zone.ts';

const SAMPLED = 20_000;

export interface Placement {
  readonly time: TimeAxis;
  /** The step of each stamp; −1 for one that is left out. */
  readonly stepOf: Int32Array;
  /** Whether a step collects readings of different times. */
  readonly isResampled: boolean;
}

function sampleOf(collected: Collected, { instantsMs, wallsMs }: Instants): TimeSample {
  const sample = {
    instantsMs: new Array<number>(),
    wallsMs: new Array<number>(),
    gapsMs: new Array<number>(),
  };
  // Whole stretches of each sensor, sorted, so that the order of the rows does not matter.
  const quota = Math.max(50, Math.ceil((10 * SAMPLED) / collected.groups.length));
  const stretches = collected.groups.map(() => new Array<number>());
  forEachRecord(collected, (stamp, group) => {
    if (stretches[group].length < quota && !Number.isNaN(instantsMs[stamp]))
      stretches[group].push(stamp);
  });
  const stride = Math.ceil(stretches.reduce((total, { length }) => total + length, 0) / SAMPLED);
  let seen = 0;
  for (const stretch of stretches) {
    stretch
      .sort((a, b) => instantsMs[a] - instantsMs[b])
      .forEach((stamp, at) => {
        const gapMs = instantsMs[stamp] - instantsMs[stretch[at - 1]];
        if (gapMs === 0 || seen++ % stride !== 0) return;
        sample.instantsMs.push(instantsMs[stamp]);
        sample.wallsMs.push(wallsMs[stamp]);
        if (gapMs > 0) sample.gapsMs.push(gapMs);
      });
  }
  return sample;
}

/** A few times far from all the others are a mistyped year, which would stretch the axis. */
function refuseStrays({ stamps }: Collected, instantsMs: Float64Array, stepMs: number): void {
  const days = [
    ...new Set(instantsMs.filter(Number.isFinite).map((ms) => Math.floor(ms / DAY_MS))),
  ].sort((a, b) => a - b);
  const few = Math.min(days.length - 1, Math.max(2, Math.floor(days.length / 200)));
  const countOf = (test: (ms: number) => boolean): number => new Set(instantsMs.filter(test)).size;
  for (const at of Array.from({ length: few }, (_, from) => [
    from + 1,
    days.length - 1 - from,
  ]).flat()) {
    const gap = days[at] - days[at - 1];
    if (gap < 300 || gap * DAY_MS < 30 * stepMs) continue;
    const [before, after] = [
      countOf((ms) => ms < days[at] * DAY_MS),
      countOf((ms) => ms >= days[at] * DAY_MS),
    ];
    const isLate = after < before;
    const rest = isLate ? [days[0], days[at - 1]] : [days[at], days[days.length - 1]];
    if (
      Math.min(before, after) > Math.max(1, (before + after) / 100) ||
      gap < (rest[1] - rest[0]) / 2
    )
      continue;
    const stray = instantsMs.findIndex(
      (ms) => Math.floor(ms / DAY_MS) === days[isLate ? at : at - 1],
    );
    const [setting, edge] = isLate
      ? (['until', rest[1] + 1] as const)
      : (['since', rest[0] - 1] as const);
    throw new SettingNeeded(
      `${isoTime(instantsMs[stray])} lies ${counted(gap, 'day')} from the other times, and would stretch the time axis. Is its year mistyped?`,
      `Correct it, or leave it out with --${setting} ${isoTime(edge * DAY_MS).slice(0, 10)}.`,
      { setting, at: stamps.location(Math.min(stray, stamps.length - 1)) },
    );
  }
}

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

/** The cadence of the axis: the one that is imposed, else that of `--step`, else the readings' own. */
function chosenCadence(own: Cadence, sample: TimeSample, { settings }: ImportContext): Cadence {
  if (settings.step === undefined) return own;
  const step = parseStep(settings.step);
  if (step.ms === own.step.ms) return own;
  return (step.ms < own.step.ms && regularCadence(step, sample)) || collectingCadence(step, sample);
}

/** Works out the time axis, and where on it each stamp falls. */
export function placeStamps(
  collected: Collected,
  context: ImportContext,
  imposed?: Cadence,
): Placement {
  const { settings, findings } = context;
  const clock = new WallClock(settings.timezone);
  const instants = instantsOf(collected, clock, context);
  const { instantsMs, wallsMs } = instants;
  const sample = sampleOf(collected, instants);
  if (sample.instantsMs.length === 0)
    throw new InputError('No reading lies in the period given.', 'Check --since and --until.');
  const own = cadenceOf(sample);
  if (settings.since === undefined && settings.until === undefined)
    refuseStrays(collected, instantsMs, own.step.ms);
  const wanted = imposed ?? chosenCadence(own, sample, context);
  const isResampled = wanted.step.ms > own.step.ms || (!own.isRegular && wanted.step.months === 0);
  const cadence = imposed ? { ...imposed, isRegular: !isResampled } : wanted;
  const snaps = own.isRegular && cadence.step.ms > own.step.ms;
  const isMoved = new Uint8Array(instantsMs.length);
  let [first, last] = [Infinity, -Infinity];
  const indices = instantsMs.map((instantMs, stamp) => {
    if (Number.isNaN(instantMs)) return NaN;
    const on = ({ isLocal }: Cadence): number => (isLocal ? wallsMs[stamp] : instantMs);
    const regular = snaps ? own : cadence;
    const awayMs = regular.isRegular
      ? timeOfStep(regular, stepIndexOf(regular, on(regular))) - on(regular)
      : 0;
    isMoved[stamp] = Number(awayMs !== 0);
    const backMs = settings.stamps !== 'end' ? 0 : cadence.isRegular ? cadence.step.ms : 1;
    const index = stepIndexOf(cadence, on(cadence) + awayMs - backMs);
    [first, last] = [Math.min(first, index), Math.max(last, index)];
    return index;
  });
  const time = axisBetween(first, last, cadence, clock, collected.sensors.length);
  countMoves(collected, instantsMs, isMoved, context);
  const { setting, words } = describeStep(cadence.step);
  findings.detect(
    'step',
    setting,
    isResampled ? `Readings are collected into steps of ${words}.` : `The step is ${words}.`,
  );
  const stepOf = Int32Array.from(indices, (index) => (Number.isNaN(index) ? -1 : index - first));
  return { time, stepOf, isResampled };
}

function countMoves(
  collected: Collected,
  instantsMs: Float64Array,
  isMoved: Uint8Array,
  { findings, settings }: ImportContext,
): void {
  const lastMs = collected.groups.map(() => -Infinity);
  const counts = { moved: 0, sorted: 0, restamped: 0 };
  forEachRecord(collected, (stamp, group) => {
    if (Number.isNaN(instantsMs[stamp])) return;
    counts.moved += isMoved[stamp];
    if (instantsMs[stamp] < lastMs[group]) counts.sorted++;
    if (settings.stamps === 'end') counts.restamped++;
    lastMs[group] = instantsMs[stamp];
  });
  const firstMoved = isMoved.indexOf(1);
  findings.count(
    'moved',
    counts.moved,
    firstMoved >= 0 && firstMoved < collected.stamps.length
      ? collected.stamps.location(firstMoved)
      : undefined,
  );
  findings.count('sorted', counts.sorted);
  findings.count('restamped', counts.restamped);
}
