import { ignoreProgress, type ReportProgress } from '../../src-shared/domain/progress.ts';
import { nearestSensors } from '../network/distances.ts';
import { stepCount, type Network } from '../network/network.ts';
import { spreadOver } from '../network/sample.ts';
import { alwaysDifferent } from './always-different.ts';
import { FEWEST_CHECKED_STEPS } from './baseline.ts';
import { shiftsOn } from './clock.ts';
import { faultsOf } from './faults.ts';
import { findingOf, judged, type SensorFault, type Finding } from './findings.ts';
import { asAtFirst, CANDIDATES, changeOf, relationOf, type Relation } from './relation.ts';
import { residualsOf } from './residuals.ts';
import { medianOf, seriesOf } from './series.ts';
import { MARGIN, thresholdsFrom } from './thresholds.ts';

const CALIBRATED_SENSORS = 40;
/** Of the readings' level: keeps the scale above zero where the sensors agree exactly. */
const LEAST_SCALE = 0.002;

const typical = (relations: readonly (Relation | null)[], of: (one: Relation) => number): number =>
  medianOf(relations.map((relation) => (relation ? of(relation) : NaN))) || 0;

/** By sensor, and then by time. Time and memory are linear in the sensors and in the steps. */
export function checkNetwork(
  network: Network,
  progress: ReportProgress = ignoreProgress,
): Finding[] {
  if (stepCount(network) < FEWEST_CHECKED_STEPS) return [];
  const series = seriesOf(network);
  const advance = (done: number): void =>
    progress({ stage: 'Checking the sensors', done, total: 2 * series.length });
  const nearest = nearestSensors(network);
  const overall = series.map((own, sensor) => {
    advance(sensor);
    return relationOf(
      own,
      nearest(sensor, CANDIDATES).map((other) => series[other]),
    );
  });
  const mostChange = MARGIN * typical(overall, changeOf);
  const relations = overall.map((relation) => relation && asAtFirst(relation, mostChange));
  const usualScale = Math.max(
    typical(relations, ({ scale }) => scale),
    LEAST_SCALE * typical(relations, ({ level }) => (level < Infinity ? level : 0)),
  );
  const sample = spreadOver(
    relations.flatMap((relation) => relation ?? []),
    CALIBRATED_SENSORS,
  );
  const thresholds = thresholdsFrom(
    sample.map((relation) => residualsOf(relation, usualScale)),
    network.time,
  );
  const shifts = shiftsOn(network.time);
  function examine(sensor: number): SensorFault[] {
    const relation = relations[sensor];
    if (!relation) return [];
    const faults = faultsOf(residualsOf(relation, usualScale), thresholds, shifts);
    return faults.map((fault) => ({ sensor, relation, fault }));
  }
  const candidates = series.flatMap((_, sensor) => {
    advance(series.length + sensor);
    return examine(sensor);
  });
  // Before judging, which takes readings out of the series.
  const different = alwaysDifferent(relations);
  const findings = judged(candidates, thresholds, examine);
  const changed = new Set(
    findings.flatMap(({ sensor, kind, excuse }) =>
      kind === 'drift' || excuse === 'repair' ? sensor : [],
    ),
  );
  const lifelong = different.flatMap(
    (fault, sensor) =>
      (fault &&
        !changed.has(sensor) &&
        findingOf(sensor, series[sensor], fault, 'from the start')) ||
      [],
  );
  return [...findings, ...lifelong].sort((a, b) => a.sensor - b.sensor || a.start - b.start);
}
