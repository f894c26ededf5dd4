/**
 * What counts as far off is learned from the network: a few times the worst that its typical sensor
 * does. So showers and traffic jams, which every sensor has, are no faults.
 */

import type { TimeAxis } from '../network/network.ts';
import { chunksOf } from '../network/steps.ts';
import { flatStretches } from './flat.ts';
import { changeOf } from './relation.ts';
import type { Residuals } from './residuals.ts';
import { medianOf, quantileOfKnown } from './series.ts';

/** The size that a score must keep to, over so many steps. */
export interface WindowThreshold {
  readonly steps: number;
  readonly score: number;
}

export interface Thresholds {
  /** For one score. */
  readonly brief: number;
  readonly lasting: readonly WindowThreshold[];
  /** For the change from a sensor's first level. */
  readonly drift: WindowThreshold;
  /** For the evidence of a flat stretch. */
  readonly flat: number;
  /** Whether its sensors may have real events of their own, of up to a day. */
  readonly hasEvents: boolean;
  readonly daySteps: number;
}

/** However calm the network. */
const LEAST = {
  brief: 10,
  lasting: [
    { steps: 6, score: 7 },
    { steps: 24, score: 5 },
    { steps: 72, score: 4 },
    { steps: 384, score: 3.5 },
  ],
  drift: { steps: 24, score: 2.5 },
};
export const MARGIN = 3;
/** Over the typical change of level: a short series has too few windows to show how far levels wander. */
const WANDER_MARGIN = 4.5;
/** Of the series: a faint drift must be beyond its threshold for so long. */
const DRIFT_SHARE = 0.15;
/** Short of the very worst, since every sensor may have a few spikes. */
const WORST_SHARE = 0.999;
/** A threshold beyond this score shows that sensors have events of their own, such as jams or smoke. */
const EVENTFUL_SCORE = 18;
/** In a shorter series no hour of the day comes twice, so a sensor's own rush hour looks like a fault. */
const SHORTEST_SECONDS = 36 * 3600;

/** The size of the mean score in each window that is at least half full. */
function windowMeans(scores: Float32Array, steps: number, cap: number): number[] {
  return chunksOf([{ start: 0, end: scores.length }], steps).map(({ start, end }) => {
    let [total, count] = [0, 0];
    for (let step = start; step < end; step++) {
      if (Number.isNaN(scores[step])) continue;
      total += Math.max(-cap, Math.min(cap, scores[step]));
      count++;
    }
    return 2 * count >= steps ? Math.abs(total / count) : NaN;
  });
}

export function thresholdsFrom(sample: readonly Residuals[], time: TimeAxis): Thresholds {
  const typical = (of: (residuals: Residuals) => number): number => medianOf(sample.map(of)) || 0;
  const beyond = (sizesOf: (scores: Float32Array) => ArrayLike<number>): number =>
    MARGIN * typical(({ scores }) => quantileOfKnown(sizesOf(scores), WORST_SHARE));
  const brief = Math.max(
    LEAST.brief,
    beyond((scores) => scores.map(Math.abs)),
  );
  const isShort = time.timesMs.length * time.stepSeconds < SHORTEST_SECONDS;
  const least = isShort ? brief : 0;
  const raised = ({ steps, score }: WindowThreshold, to: number): WindowThreshold => ({
    steps,
    score: Math.max(score, least, to),
  });
  const wander = WANDER_MARGIN * typical(changeOf);
  const driftSteps = Math.max(LEAST.drift.steps, Math.round(DRIFT_SHARE * time.timesMs.length));
  const flattest = (residuals: Residuals): number =>
    flatStretches(residuals).reduce((most, { evidence }) => Math.max(most, evidence), 0);
  return {
    brief,
    lasting: LEAST.lasting.map((each) =>
      raised(
        each,
        Math.max(
          wander,
          beyond((scores) => windowMeans(scores, each.steps, brief)),
        ),
      ),
    ),
    drift: raised({ ...LEAST.drift, steps: driftSteps }, wander),
    flat: MARGIN * typical(flattest),
    hasEvents: isShort || brief > EVENTFUL_SCORE,
    daySteps: 86_400 / time.stepSeconds,
  };
}
