import { InputError } from '../../../src-shared/domain/errors.ts';
import type { TimeAxis } from '../../network/network.ts';
import type { ImportContext } from '../context.ts';
import type { Collected } from '../readings/collected.ts';
import { spacedSample } from '../tally.ts';
import { axisBetween } from './axis.ts';
import {
  cadenceOf,
  collectingCadence,
  mayBeLocal,
  regularCadence,
  stepIndexOf,
  timeOfStep,
  type Cadence,
  type TimeSample,
} from './cadence.ts';
import type { Instants } from './instants.ts';
import { describeStep, parseStep } from './step.ts';
import { refuseStrays } from './strays.ts';
import { WallClock } from './zone.ts';

const SAMPLED = 20_000;

export interface StampPlacement extends Pick<Instants, 'instantsMs' | 'wallsMs'> {
  readonly time: TimeAxis;
  /** The step of each stamp; −1 for one that is left out. */
  readonly stepOf: Int32Array;
  /** Whether a step collects readings of different times. */
  readonly isResampled: boolean;
  /** The time that each reading stands for: 0 without a regular cadence, and null for a lone time. */
  readonly spanMs: number | null;
}

/** From a stretch of each sensor, sorted, so that the order of the rows does not matter. */
function sampleOf(
  collected: Collected,
  { instantsMs, wallsMs, hasOwnOffsets }: Instants,
): TimeSample {
  const quota = Math.max(50, Math.ceil((10 * SAMPLED) / collected.groups.length));
  const stretches = collected.groups.map(() => new Array<number>());
  collected.forEachRecord((stamp, group) => {
    if (stretches[group].length < quota && !Number.isNaN(instantsMs[stamp]))
      stretches[group].push(stamp);
  });
  const all = stretches.flatMap((stretch) =>
    stretch
      .sort((a, b) => instantsMs[a] - instantsMs[b])
      .map((stamp, at) => ({ stamp, gapMs: instantsMs[stamp] - instantsMs[stretch[at - 1]] }))
      .filter(({ gapMs }) => gapMs !== 0),
  );
  const taken = spacedSample(all, SAMPLED);
  return {
    hasOwnOffsets,
    instantsMs: taken.map(({ stamp }) => instantsMs[stamp]),
    wallsMs: taken.map(({ stamp }) => wallsMs[stamp]),
    gapsMs: taken.map(({ gapMs }) => gapMs).filter((gapMs) => gapMs > 0),
  };
}

/** The cadence of the axis: a stored dataset's, else that of `--step`, else the readings' own. */
function chosenCadence(
  own: Cadence,
  sample: TimeSample,
  { step, combine }: ImportContext['settings'],
  stored?: Cadence,
): Cadence {
  const isFiner = (than: Cadence['step']): boolean =>
    sample.gapsMs.length > 0 && own.step.ms < than.ms;
  if (stored) {
    const isLocal = stored.isLocal && mayBeLocal(stored.step, sample);
    return { ...stored, isLocal, isRegular: stored.isRegular && !isFiner(stored.step) };
  }
  const wanted = step === undefined ? own.step : parseStep(step);
  // A lone time shows no cadence, but the user has said that more will join its step.
  if (sample.gapsMs.length === 0 && step && combine) return collectingCadence(wanted, sample);
  if (wanted.ms === own.step.ms) return own;
  return (!isFiner(wanted) && regularCadence(wanted, sample)) || collectingCadence(wanted, sample);
}

/** Each stamp's step, counted from 1970, and whether it lay beside the step and not on it. */
function stepsOf(
  { instantsMs, wallsMs }: Instants,
  own: Cadence,
  cadence: Cadence,
  endsIntervals: boolean,
): [steps: Float64Array, isMoved: Uint8Array] {
  // 16:59 in an hourly series is 17:00, also when hours are then collected into days.
  const snapping = own.isRegular && cadence.step.ms > own.step.ms ? own : cadence;
  const backMs = !endsIntervals ? 0 : cadence.isRegular ? cadence.step.ms : 1;
  const isMoved = new Uint8Array(instantsMs.length);
  const steps = instantsMs.map((instantMs, stamp) => {
    if (Number.isNaN(instantMs)) return NaN;
    const timeOn = ({ isLocal }: Cadence): number => (isLocal ? wallsMs[stamp] : instantMs);
    const nearestMs = timeOfStep(snapping, stepIndexOf(snapping, timeOn(snapping)));
    const awayMs = snapping.isRegular ? nearestMs - timeOn(snapping) : 0;
    isMoved[stamp] = Number(awayMs !== 0);
    return stepIndexOf(cadence, timeOn(cadence) + awayMs - backMs);
  });
  return [steps, isMoved];
}

function countMoves(
  collected: Collected,
  instantsMs: Float64Array,
  isMoved: Uint8Array,
  { findings, settings }: ImportContext,
): void {
  const lastMs = collected.groups.map(() => -Infinity);
  let [kept, moved, sorted] = [0, 0, 0];
  collected.forEachRecord((stamp, group) => {
    if (Number.isNaN(instantsMs[stamp])) return;
    kept++;
    moved += isMoved[stamp];
    if (instantsMs[stamp] < lastMs[group]) sorted++;
    lastMs[group] = instantsMs[stamp];
  });
  if (moved > 0) findings.count('moved', moved, collected.stamps.location(isMoved.indexOf(1)));
  findings.count('sorted', sorted);
  findings.count('restamped', settings.stamps === 'end' ? kept : 0);
}

function describe(
  { step, isLocal }: Cadence,
  isResampled: boolean,
  { hasOwnOffsets }: Instants,
  { findings, settings }: ImportContext,
): void {
  const { setting, words } = describeStep(step);
  findings.detect('step', setting, `The step is ${words}.`);
  if (isResampled) {
    const combine = settings.combine ?? 'mean';
    findings.detect(
      'combine',
      combine,
      `The readings within a step are ${combine === 'sum' ? 'added up' : 'averaged'}.`,
    );
  }
  if (isLocal && hasOwnOffsets) {
    findings.warn(
      "Steps follow the times' own calendar dates, and are labelled as if those were UTC. Name the zone with --timezone.",
    );
  }
}

/** Days, months and periods are counted on the clock that the times were written on. */
function inOwnZone(
  time: TimeAxis,
  { hasOwnOffsets, ownClock }: Instants,
  { findings }: ImportContext,
): TimeAxis {
  if (ownClock) {
    const timezone = ownClock.name;
    findings.detect('timezone', timezone, `Days follow ${timezone}, as the times' offsets do.`);
    return { ...time, timezone, isZoneInferred: true };
  }
  if (hasOwnOffsets)
    findings.warn(
      "No one zone has the times' offsets, so days follow UTC. Name one with --timezone.",
    );
  return time;
}

/** Works out the time axis, and where on it each stamp falls. */
export function placeStamps(
  collected: Collected,
  instants: Instants,
  context: ImportContext,
  stored?: Cadence,
): StampPlacement {
  const { settings } = context;
  const clock = new WallClock(settings.timezone);
  const sample = sampleOf(collected, instants);
  if (sample.instantsMs.length === 0)
    throw new InputError('No reading lies in the period given.', 'Check --since and --until.');
  const own = cadenceOf(sample);
  if ((settings.since ?? settings.until) === undefined)
    refuseStrays(collected.stamps, instants.instantsMs, own.step.ms);
  const cadence = chosenCadence(own, sample, settings, stored);
  const isResampled =
    !cadence.isRegular && (cadence.step.months === 0 || own.step.ms < cadence.step.ms);
  const [steps, isMoved] = stepsOf(instants, own, cadence, settings.stamps === 'end');
  const first = steps.reduce((least, step) => (step < least ? step : least), Infinity);
  const last = steps.reduce((most, step) => (step > most ? step : most), -Infinity);
  const time = axisBetween(first, last, cadence, clock, collected.sensors.length);
  countMoves(collected, instants.instantsMs, isMoved, context);
  describe(cadence, isResampled, instants, context);
  return {
    time: stored || cadence.isLocal ? time : inOwnZone(time, instants, context),
    instantsMs: instants.instantsMs,
    wallsMs: instants.wallsMs,
    isResampled,
    spanMs:
      sample.gapsMs.length === 0 ? null : own.isRegular || own.step.months > 0 ? own.step.ms : 0,
    stepOf: new Int32Array(steps.map((step) => (Number.isNaN(step) ? -1 : step - first))),
  };
}
