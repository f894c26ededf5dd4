/** The verdict on each fault: an episode, a break with the sensor's past, or only to be named. */

import { z } from 'zod';
import { suspectSchema } from '../../src-shared/domain/health.ts';
import { isEpisode } from './episodes.ts';
import type { Fault } from './evidence.ts';
import { departureOf, excuseFor, excuseSchema, type Excuse } from './excuses.ts';
import type { Relation } from './relation.ts';
import { knownSteps } from './series.ts';
import type { Thresholds } from './thresholds.ts';

/** A fault from its first reading to its last. */
export const findingSchema = z.object({
  kind: suspectSchema.shape.kind,
  start: z.int(),
  end: z.int(),
  size: z.number(),
  sensor: z.int(),
  readings: z.int(),
  /** Why it is only named. Null where it breaks with the sensor's own past as well as with its neighbours. */
  excuse: excuseSchema.nullable(),
});
export type Finding = z.infer<typeof findingSchema>;

interface Candidate {
  readonly sensor: number;
  readonly relation: Relation;
  readonly fault: Fault;
}

const STILL_FACTOR = 0.1;

/** Null where the series has no reading there. */
export function findingOf(
  sensor: number,
  series: Float32Array,
  fault: Fault,
  excuse: Excuse | null,
): Finding | null {
  const steps = knownSteps(series, fault.start, fault.end);
  if (steps.length === 0) return null;
  const [start, end] = [steps[0], steps[steps.length - 1] + 1];
  const size = Number.isFinite(fault.size) ? fault.size : 0;
  return { kind: fault.kind, size, sensor, start, end, readings: steps.length, excuse };
}

/** No episode holds a sensor still. */
const isStill = ({ kind, size }: Fault): boolean =>
  kind === 'stuck' || kind === 'dead' || (kind === 'unit' && Math.abs(size) < STILL_FACTOR);

const severityOf = ({ relation, fault }: Candidate): number =>
  isStill(fault) ? Number.MAX_VALUE : departureOf(relation, fault);

/** A drift is often found in pieces. */
function withoutParts(findings: readonly Finding[]): Finding[] {
  const whole: Finding[] = [];
  for (const next of findings.toSorted((a, b) => a.sensor - b.sensor || a.start - b.start)) {
    const last = whole.at(-1);
    const touches = last?.sensor === next.sensor && next.start <= last.end;
    const drift = touches && [next, last].find(({ kind }) => kind === 'drift');
    if (drift && !last.excuse && !next.excuse && !isStill(next) && !isStill(last)) {
      const [end, readings] = [Math.max(last.end, next.end), last.readings + next.readings];
      whole[whole.length - 1] = { ...drift, start: last.start, end, readings };
    } else whole.push(next);
  }
  return whole;
}

/** The worst go first, and are taken out of their series, so that a broken sensor vouches for no other. */
export function judged(candidates: readonly Candidate[], thresholds: Thresholds): Finding[] {
  const ranked = candidates
    .map((candidate) => ({ ...candidate, severity: severityOf(candidate) }))
    .sort((a, b) => b.severity - a.severity);
  const findings = ranked.flatMap((candidate) => {
    const { sensor, relation, fault } = candidate;
    if (!isStill(fault) && fault.kind !== 'clock' && isEpisode(relation, fault)) return [];
    const finding = findingOf(sensor, relation.own, fault, excuseFor(relation, fault, thresholds));
    if (finding?.excuse === null) relation.own.fill(NaN, finding.start, finding.end);
    return finding ?? [];
  });
  return withoutParts(findings);
}
