/** What a stretch that does not fit looks like. */

import type { StepRange } from '../network/steps.ts';
import { mean } from '../numerics/statistics.ts';
import type { Fault } from './evidence.ts';
import type { Residuals } from './residuals.ts';
import { medianOf, partsOf, quantileOfKnown, sampledSteps, spreadOf } from './series.ts';

const [LONGEST_SPIKE, SHORTEST_DRIFT] = [5, 24];
/** Of the expected spread, or the expected level: less is none. */
const NEXT_TO_NOTHING = 0.1;
/** A change of unit is by this factor or more. By the second, nothing else would explain it. */
const [LEAST_FACTOR, PLAIN_FACTOR] = [1.4, 8];
const LEAST_AGREEMENT = 0.35;
/** Growth along a stretch over the step into it: 2 for a steady drift, and 0 for a jump. */
const LEAST_GROWTH = 0.6;

/** How much more often two series lie on the same side of their medians than on opposite sides. */
function agreementOf(a: readonly number[], b: readonly number[]): number {
  const [left, right] = [a, b].map(medianOf);
  return mean(a.map((value, at) => Math.sign((value - left) * (b[at] - right))));
}

/** The first, the middle and the last third. */
const thirdsOf = (values: readonly number[]): number[] => partsOf(values, 3).map(medianOf);

/** Whether values change more along a stretch than they did into it, from what they were `before`. */
function grows(values: readonly number[], before: number): boolean {
  const [first, , last] = thirdsOf(values).map((third) => third * Math.sign(medianOf(values)));
  const entry = first - (before || 0) * Math.sign(medianOf(values));
  return last - first > Math.max(0, LEAST_GROWTH * entry);
}

/**
 * Its line is followed back for as long as the residuals lie nearer to it than to the sensor's first
 * level, and until it is within half a scale of that: such readings are better than none.
 */
function driftOf(
  steps: number[],
  departures: number[],
  range: StepRange,
  residuals: Residuals,
): Fault {
  const { own, expected, parts, scale } = residuals;
  const [[early, , late], [first, , last]] = [steps, departures].map(thirdsOf);
  const [side, { offset }] = [Math.sign(last), parts[0]];
  let [start, support, mostSupport] = [range.start, 0, 0];
  for (let step = start - 1; step >= 0; step--) {
    const line = side * (first - offset + ((last - first) * (step - early)) / (late - early));
    if (line < scale / 2) break;
    support += Math.sign(side * (own[step] - expected[step] - offset) - line / 2) || 0;
    if (support > mostSupport) [start, mostSupport] = [step, support];
  }
  const size = medianOf(departures.slice(-Math.ceil(steps.length / 10)));
  return { start, end: range.end, kind: 'drift', size };
}

export function faultOver(residuals: Residuals, range: StepRange, isFlat: boolean): Fault {
  const [{ own, expected }, { start, end }] = [residuals, range];
  const steps = sampledSteps(own, range).filter((step) => !Number.isNaN(expected[step]));
  const [ours, theirs] = [own, expected].map((series) => steps.map((step) => series[step]));
  const departures = ours.map((value, at) => value - theirs[at]);
  if (!isFlat && steps.length <= LONGEST_SPIKE) {
    const size = departures.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
    return { start, end, kind: 'spike', size };
  }

  const stretching = spreadOf(ours) / spreadOf(theirs);
  const follows = agreementOf(ours, theirs) > LEAST_AGREEMENT;
  // A slow ramp, such as a gap that was filled by a straight line, may follow by chance.
  const isStill = isFlat
    ? !follows || medianOf(ours) / medianOf(theirs) > NEXT_TO_NOTHING
    : !follows && stretching < NEXT_TO_NOTHING;
  if (isStill) {
    const level = medianOf(ours);
    const isNil = Math.abs(level) < NEXT_TO_NOTHING * quantileOfKnown(theirs.map(Math.abs), 0.9);
    return { start, end, kind: isNil ? 'dead' : 'stuck', size: level };
  }

  const factors = ours.map((value, at) => value / theirs[at]);
  const factor = medianOf(factors);
  const isBeyond = (least: number): boolean =>
    [factor, stretching].every((ratio) => (factor > 1 ? ratio : 1 / ratio) > least);
  const isRescaled = isBeyond(follows ? LEAST_FACTOR : PLAIN_FACTOR);
  const earlier = sampledSteps(own, {
    start: Math.max(0, start - Math.ceil((end - start) / 3)),
    end: start,
  });
  const before = (of: (step: number) => number): number => medianOf(earlier.map(of));
  const isDrift =
    !isFlat &&
    steps.length >= SHORTEST_DRIFT &&
    grows(
      departures,
      before((step) => own[step] - expected[step]),
    ) &&
    (!isRescaled ||
      grows(
        factors.map((each) => each - 1),
        before((step) => own[step] / expected[step] - 1),
      ));
  if (isDrift) return driftOf(steps, departures, range, residuals);
  return isRescaled
    ? { start, end, kind: 'unit', size: factor }
    : { start, end, kind: 'jump', size: medianOf(departures) };
}
