import { ignoreProgress, type ReportProgress } from '../../src-shared/domain/progress.ts';
import type { Network } from '../network/network.ts';
import { spreadOver } from '../network/sample.ts';
import type { StepRange } from '../network/steps.ts';
import { alwaysDifferent } from './always-different.ts';
import { comparisonAt } from './baseline.ts';
import { clockFaults, shiftsOn } from './clock.ts';
import { briefDepartures, lastingDepartures } from './departures.ts';
import { isEpisode } from './episodes.ts';
import type { Fault } from './evidence.ts';
import { expectedAt, nearestSeries, relationOf, type Relation } from './expectation.ts';
import { flatStretches } from './flat.ts';
import { faultOver } from './kinds.ts';
import { residualsOf, type Residuals } from './residuals.ts';
import { knownSteps, medianOf, seriesOf } from './series.ts';
import { thresholdsFrom, type Thresholds } from './thresholds.ts';

/** A fault from its first reading to its last, with the verdict on it. */
export interface Finding extends Fault {
  readonly sensor: number;
  readonly readings: number;
  /** Whether it breaks with the sensor's own past as well as with its neighbours. */
  readonly isBreak: boolean;
}

const CALIBRATED_SENSORS = 40;
const SAMPLED_STEPS = 200;
/** With fewer readings before it, a fault has no past to break with. */
const SHORTEST_PAST = 6;
/** Of the readings' own range: keeps a scale above zero where the sensors agree exactly. */
const LEAST_SCALE = 0.002;

/** No two overlap: what one test has found is hidden from the next. */
function faultsOf(residuals: Residuals, thresholds: Thresholds, shifts: number[]): Fault[] {
  const { scores, neighbours, scale } = residuals;
  const faults: Fault[] = [];
  const take = (fault: Fault): void => {
    const before = faults.filter(({ start }) => start < fault.end);
    const start = before.reduce((most, { end }) => Math.max(most, end), fault.start);
    if (start < fault.end) faults.push({ ...fault, start });
    scores.fill(NaN, start, fault.end);
  };
  const takeEach = (ranges: readonly StepRange[], isFlat = false): void =>
    ranges.forEach((range) => take(faultOver(residuals, range, isFlat)));
  takeEach(
    flatStretches(residuals).filter(({ evidence }) => evidence > thresholds.flat),
    true,
  );
  // Of two sensors that differ, nothing says which is wrong.
  if (neighbours.length < 2 || !(scale > 0)) return faults;
  clockFaults(residuals, shifts).forEach(take);
  takeEach(lastingDepartures(scores, thresholds).sort((a, b) => a.start - b.start));
  for (const range of briefDepartures(scores, thresholds))
    faults.push(faultOver(residuals, range, false));
  return faults;
}

function isBreak({ own, nearest, baseline }: Relation, fault: Fault, steps: number[]): boolean {
  const hasPast = knownSteps(own, 0, fault.start).length >= SHORTEST_PAST;
  if (fault.kind === 'clock') return hasPast && fault.start > 3 * Math.abs(fault.size);
  if (fault.kind === 'dead') return hasPast || steps.length < knownSteps(own).length;
  if (fault.kind !== 'jump') return true;
  // A jump towards the neighbours may well be a repair.
  const [now, usual] = [spreadOver(steps, SAMPLED_STEPS), baseline].map((some) =>
    Math.abs(comparisonAt(own, nearest, some).offset),
  );
  return hasPast && now > usual;
}

function departureOf({ own, neighbours }: Relation, { start, end }: StepRange): number {
  const steps = spreadOver(knownSteps(own, start, end), SAMPLED_STEPS);
  return Math.abs(medianOf(steps.map((step) => own[step] - expectedAt(neighbours, step)))) || 0;
}

export function checkNetwork(
  network: Network,
  progress: ReportProgress = ignoreProgress,
): Finding[] {
  const series = seriesOf(network);
  const advance = (done: number): void =>
    progress({ stage: 'Checking the sensors', done, total: 2 * series.length });
  const relations = nearestSeries(network, series).map((nearest, sensor) => {
    advance(sensor);
    return relationOf(series[sensor], nearest);
  });
  const related = relations.flatMap((relation) => relation ?? []);
  const usualScale = Math.max(
    medianOf(related.map(({ scale }) => scale)),
    LEAST_SCALE * medianOf(related.map(({ level }) => (level < Infinity ? level : 0))),
  );
  const thresholds = thresholdsFrom(
    spreadOver(related, CALIBRATED_SENSORS).map((relation) => residualsOf(relation, usualScale)),
  );
  const shifts = shiftsOn(network.time);
  const candidates = relations.flatMap((relation, sensor) => {
    advance(series.length + sensor);
    if (!relation) return [];
    return faultsOf(residualsOf(relation, usualScale), thresholds, shifts).map((fault) => ({
      sensor,
      relation,
      fault,
      departure:
        fault.kind === 'stuck' || fault.kind === 'dead' ? Infinity : departureOf(relation, fault),
    }));
  });
  const findings: Finding[] = [];
  const add = (sensor: number, fault: Fault, breaks: (steps: number[]) => boolean): void => {
    const steps = knownSteps(series[sensor], fault.start, fault.end);
    if (steps.length === 0) return;
    const [start, end] = [steps[0], steps[steps.length - 1] + 1];
    findings.push({ ...fault, sensor, start, end, readings: steps.length, isBreak: breaks(steps) });
    if (findings.at(-1)?.isBreak) series[sensor].fill(NaN, start, end);
  };
  const different = alwaysDifferent(relations);
  // The worst go first, and are taken out, so that a broken sensor vouches for no other.
  for (const { sensor, relation, fault, departure } of candidates.sort(
    (a, b) => b.departure - a.departure || 0,
  )) {
    if (departure < Infinity && fault.kind !== 'clock' && isEpisode(relation, fault)) continue;
    add(sensor, fault, (steps) => isBreak(relation, fault, steps));
  }
  different.forEach((fault, sensor) => fault && add(sensor, fault, () => false));
  return findings.sort((a, b) => a.sensor - b.sensor || a.start - b.start);
}
