/** The verdict on each fault: an episode, a break with the sensor's past, or only to be named. */

import { z } from 'zod';
import { suspectSchema } from '../../src-shared/domain/health.ts';
import { episodeTest, type Episode, type Sighting } from './episodes.ts';
import type { Fault } from './evidence.ts';
import { excuseFor, excuseSchema, type Excuse } from './excuses.ts';
import { residualsIn, type Relation } from './relation.ts';
import { knownSteps, medianOf, sampledSteps } from './series.ts';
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

export interface SensorFault {
  readonly sensor: number;
  readonly relation: Relation;
  readonly fault: Fault;
}

const NATURAL_FACTORS = { least: 0.1, most: 50 };
/** Of a change of unit, in logarithms. */
const LEAST_OWN_SHARE = 0.4;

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

/** Whether no episode would do this: hold a sensor still, shift its clock or move its decimal point. */
function isUnnatural({ kind, size }: Fault): boolean {
  if (kind === 'unit') return size < NATURAL_FACTORS.least || size > NATURAL_FACTORS.most;
  return kind === 'stuck' || kind === 'dead' || kind === 'clock';
}

/** Whether its own level has stayed, so that it is most of its neighbours that changed their unit. */
function isOutvotedWrongly({ relation: { own, baseline }, fault }: SensorFault): boolean {
  if (fault.kind !== 'unit' || !isUnnatural(fault)) return false;
  const [now, usual] = [sampledSteps(own, fault), baseline].map((steps) =>
    medianOf(steps.map((step) => Math.abs(own[step]))),
  );
  return Math.log(now / usual) / Math.log(fault.size) < LEAST_OWN_SHARE;
}

/** A drift is often found in pieces. */
function withoutParts(findings: readonly Finding[]): Finding[] {
  const whole: Finding[] = [];
  for (const next of findings.toSorted((a, b) => a.sensor - b.sensor || a.start - b.start)) {
    const last = whole.at(-1);
    const touches = last?.sensor === next.sensor && next.start <= last.end;
    const drift = touches && [next, last].find(({ kind }) => kind === 'drift');
    if (drift && !last.excuse && !next.excuse && !isUnnatural(next) && !isUnnatural(last)) {
      const [end, readings] = [Math.max(last.end, next.end), last.readings + next.readings];
      whole[whole.length - 1] = { ...drift, start: last.start, end, readings };
    } else whole.push(next);
  }
  return whole;
}

/** The worst first. */
function sightingsOf(candidates: readonly SensorFault[]): (SensorFault & Sighting)[] {
  const rank = ({ fault }: SensorFault): number => Number(isUnnatural(fault));
  return candidates
    .filter((candidate) => !isOutvotedWrongly(candidate))
    .map((each) => ({ ...each, size: medianOf(residualsIn(each.relation, each.fault)) || 0 }))
    .sort((a, b) => rank(b) - rank(a) || Math.abs(b.size) - Math.abs(a.size));
}

/**
 * Breaks are taken out of their series as they are found, so that a broken sensor vouches for no
 * other. One may also have cast suspicion on a neighbour, which `reexamine` then looks at afresh.
 */
export function judged(
  candidates: readonly SensorFault[],
  thresholds: Thresholds,
  reexamine: (sensor: number) => SensorFault[],
): Finding[] {
  const first = sightingsOf(candidates);
  const episodeOf = episodeTest(first.filter(({ fault }) => !isUnnatural(fault)));
  const [findings, breaks] = [new Array<Finding>(), new Map<Float32Array, Finding[]>()];
  function judge({ sensor, relation, fault }: SensorFault, episode: Episode): void {
    if (episode === 'real') return;
    const excuse = episode === 'doubtful' ? 'shared' : excuseFor(relation, fault, thresholds);
    const finding = findingOf(sensor, relation.own, fault, excuse);
    if (!finding) return;
    findings.push(finding);
    if (finding.excuse) return;
    relation.own.fill(NaN, finding.start, finding.end);
    if (!breaks.get(relation.own)?.push(finding)) breaks.set(relation.own, [finding]);
  }
  const afresh = new Map<number, SensorFault[]>();
  function stands({ sensor, relation, fault }: SensorFault): boolean {
    const overlaps = ({ start, end }: Fault): boolean => start < fault.end && end > fault.start;
    if (!relation.neighbours.some(({ series }) => breaks.get(series)?.some(overlaps))) return true;
    const again = afresh.get(sensor) ?? reexamine(sensor);
    afresh.set(sensor, again);
    return again.some((other) => overlaps(other.fault));
  }
  const postponed: typeof first = [];
  for (const sighting of first) {
    const isNatural = !isUnnatural(sighting.fault);
    const episode = isNatural ? episodeOf(sighting) : 'none';
    // Its only witness may yet turn out to be broken.
    if (episode === 'doubtful') postponed.push(sighting);
    else if (!isNatural || stands(sighting)) judge(sighting, episode);
  }
  for (const sighting of postponed) judge(sighting, episodeOf(sighting));
  return withoutParts(findings);
}
