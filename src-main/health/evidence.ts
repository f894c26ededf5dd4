import type { SuspectKind } from '../../src-shared/domain/health.ts';
import type { StepRange } from '../network/steps.ts';

/** A stretch of one sensor's series that does not fit. */
export interface Fault extends StepRange {
  readonly kind: SuspectKind;
  /** What its kind is measured by: a value, a difference, a factor or a number of steps. */
  readonly size: number;
}

export interface EvidenceRun extends StepRange {
  readonly evidence: number;
}

/** A stretch ends once so much has spoken against it since its peak. */
const MOST_DOUBT = 24;

/**
 * The stretches over which evidence adds up to at least so much: a cumulative sum that starts
 * afresh at zero. Each step's is at most 1, and NaN says nothing.
 */
export function stretchesOf(evidence: Float32Array, least: number): EvidenceRun[] {
  const stretches: EvidenceRun[] = [];
  let [start, end, total, peak] = [0, 0, 0, 0];
  for (let step = 0; step < evidence.length; step++) {
    const now = evidence[step];
    if (Number.isNaN(now) || (total === 0 && now <= 0)) continue;
    if (total === 0) start = step;
    total += now;
    if (total > peak) {
      peak = total;
      end = step + 1;
    } else if (total <= 0 || peak - total > MOST_DOUBT) {
      if (peak >= least) stretches.push({ start, end, evidence: peak });
      total = peak = 0;
    }
  }
  return peak >= least ? [...stretches, { start, end, evidence: peak }] : stretches;
}
