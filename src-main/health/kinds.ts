/** What a stretch that does not fit looks like. */

import { spreadOver } from '../network/sample.ts';
import type { StepRange } from '../network/steps.ts';
import { mean } from '../numerics/statistics.ts';
import type { Fault } from './evidence.ts';
import type { Residuals } from './residuals.ts';
import { knownSteps, medianOf, partsOf, quantileOfKnown, spreadOf } from './series.ts';

const SAMPLED_STEPS = 600;
const [LONGEST_SPIKE, SHORTEST_DRIFT] = [5, 24];
/** Of the expected spread, or the expected level: less is none. */
const NEXT_TO_NOTHING = 0.1;
/** A change of unit is by this factor or more, and follows the neighbours this closely. */
const [LEAST_FACTOR, LEAST_CORRELATION] = [1.4, 0.5];

export function correlationOf(a: readonly number[], b: readonly number[]): number {
  const [left, right] = [a, b].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const moment = (x: number[], y: number[]): number => mean(x.map((value, at) => value * y[at]));
  return moment(left, right) / Math.sqrt(moment(left, left) * moment(right, right)) || 0;
}

/** Where a departure that grows steadily, both in itself and as a share, began. Null if it does not. */
function onsetOfDrift({ own, expected }: Residuals, steps: readonly number[]): number | null {
  if (steps.length < SHORTEST_DRIFT) return null;
  const [first, middle, last] = partsOf(steps, 3).map((part) => ({
    step: medianOf(part),
    size: Math.abs(medianOf(part.map((step) => own[step] - expected[step]))),
    share: Math.abs(medianOf(part.map((step) => own[step] / expected[step] - 1))),
  }));
  const grows = (by: 'size' | 'share'): boolean =>
    first[by] < middle[by] && middle[by] < last[by] && first[by] < 0.7 * last[by];
  if (!grows('size') || !(first.share < last.share)) return null;
  const perStep = (last.size - first.size) / (last.step - first.step);
  return Math.max(0, Math.min(steps[0], Math.round(first.step - first.size / perStep)));
}

export function faultOver(residuals: Residuals, range: StepRange, isFlat: boolean): Fault {
  const { own, expected } = residuals;
  const compared = knownSteps(own, range.start, range.end).filter(
    (step) => !Number.isNaN(expected[step]),
  );
  const steps = spreadOver(compared, SAMPLED_STEPS);
  const [ours, theirs] = [own, expected].map((series) => steps.map((step) => series[step]));
  const departure = medianOf(ours.map((value, at) => value - theirs[at]));
  const { start, end } = range;
  if (!isFlat && compared.length <= LONGEST_SPIKE)
    return { start, end, kind: 'spike', size: departure };

  const [level, factor] = [medianOf(ours), medianOf(ours.map((value, at) => value / theirs[at]))];
  const stretching = spreadOf(ours) / spreadOf(theirs);
  const follows = correlationOf(ours, theirs) > LEAST_CORRELATION;
  if (!follows && (isFlat || stretching < NEXT_TO_NOTHING)) {
    const isNil = Math.abs(level) < NEXT_TO_NOTHING * quantileOfKnown(theirs.map(Math.abs), 0.9);
    return { start, end, kind: isNil ? 'dead' : 'stuck', size: level };
  }
  const isRescaled = [factor, stretching].every(
    (ratio) => ratio > 0 && Math.sign(factor - 1) * Math.log(ratio) > Math.log(LEAST_FACTOR),
  );
  const onset = isFlat ? null : onsetOfDrift(residuals, steps);
  const lateSteps = steps.slice(-Math.ceil(steps.length / 10));
  if (onset !== null && !(follows && isRescaled && isSteady(ours, theirs))) {
    const size = medianOf(lateSteps.map((step) => own[step] - expected[step]));
    return { start: onset, end, kind: 'drift', size };
  }
  return follows && isRescaled
    ? { start, end, kind: 'unit', size: factor }
    : { start, end, kind: 'jump', size: departure };
}

/** Whether the factor is much the same at the end as at the beginning. */
function isSteady(ours: readonly number[], theirs: readonly number[]): boolean {
  const factors = ours.map((value, at) => value / theirs[at]);
  const [first, , last] = partsOf(factors, 3).map((part) => Math.abs(Math.log(medianOf(part))));
  return first > 0.8 * last;
}
