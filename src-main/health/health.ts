import type { Health, Suspect } from '../../src-shared/domain/health.ts';
import type { Run } from '../../src-shared/domain/runs.ts';
import { counted, isoTime, listed } from '../../src-shared/presentation/words.ts';
import { silentSensors } from '../network/live-sensors.ts';
import { stepCount, wholeSeries, type Network } from '../network/network.ts';
import { reportingCounts } from '../network/readings.ts';
import type { StepRange } from '../network/steps.ts';
import { twinsOf } from '../network/twins.ts';
import { sum } from '../numerics/statistics.ts';
import { FEWEST_CHECKED_STEPS } from './baseline.ts';
import { findingsIn, reachTest, screened, verdictsOn, type Verdict } from './screen.ts';
import { sensorsWithKinds, sentenceOf, suspectSentences } from './words.ts';

const SLIGHT: readonly Verdict['excuse'][] = ['local event', 'near enough', 'habit'];

function suspectOf(network: Network, verdict: Verdict): Suspect {
  const { sensor, kind, start, end, leftOut, excuse, readings } = verdict;
  const { timesMs } = network.time;
  return {
    id: network.sensors[sensor].id,
    kind,
    from: isoTime(timesMs[start]),
    to: isoTime(timesMs[end - 1]),
    leftOut,
    restored: !excuse && !leftOut,
    readings,
    sentence: sentenceOf(network, verdict),
  };
}

const readingsIn = (network: Network, range: StepRange): number =>
  sum(reportingCounts(network, range));

function lastReading({ sensors, values, time }: Network, sensor: number): string | null {
  const timeMs = time.timesMs.findLast(
    (_, step) => !Number.isNaN(values[step * sensors.length + sensor]),
  );
  return timeMs === undefined ? null : isoTime(timeMs);
}

function withoutSuspects(network: Network): string {
  if (stepCount(network) < FEWEST_CHECKED_STEPS)
    return `Nothing was checked, since that takes ${FEWEST_CHECKED_STEPS} steps or more.`;
  if (network.sensors.length < 2) return 'Nothing was checked, since that takes other sensors.';
  return `No suspect reading was found at ${counted(network.sensors.length, 'sensor')}.`;
}

/** Of a network that has all its readings. */
export function healthOf(network: Network): Health {
  const { sensors, screening = {} } = network;
  const suspects = verdictsOn(network).map((verdict) => suspectOf(network, verdict));
  const [readings, usable] = [readingsIn(network, wholeSeries(network)), screened(network)];
  const idle = (screening.restore ?? []).flatMap((each) =>
    findingsIn(network).some(reachTest(network, each))
      ? []
      : `${each.id}${each.from ? ` at ${each.from}` : ''}`,
  );
  const sentences = suspectSentences(suspects, readings);
  return {
    suspects,
    readings,
    leftOutReadings: sum(suspects.map((each) => (each.leftOut ? each.readings : 0))),
    silent: silentSensors(usable).map((sensor) => ({
      id: sensors[sensor].id,
      last: lastReading(usable, sensor),
    })),
    twins: twinsOf(network).map((site) => site.map((sensor) => sensors[sensor].id)),
    screening,
    summary: [
      ...(sentences.length > 0 ? sentences : [withoutSuspects(network)]),
      ...(idle.length > 0 ? [`There is nothing to restore for ${listed(idle)}.`] : []),
      ...(screening.dropSensors ? [`Dropped, as asked: ${listed(screening.dropSensors)}.`] : []),
    ].join(' '),
  };
}

/** What the reader of estimates over a range must know of the suspects in it. Slight ones are for the check alone. */
export function healthWarnings(network: Network, range = wholeSeries(network)): string[] {
  const width = network.sensors.length;
  const suspects = verdictsOn(network).flatMap((verdict) => {
    if (SLIGHT.includes(verdict.excuse)) return [];
    let readings = 0;
    const end = Math.min(range.end, verdict.end);
    for (let step = Math.max(range.start, verdict.start); step < end; step++)
      if (!Number.isNaN(network.values[step * width + verdict.sensor])) readings++;
    return readings > 0 ? suspectOf(network, { ...verdict, readings }) : [];
  });
  return suspects.length > 0 ? suspectSentences(suspects, readingsIn(network, range)) : [];
}

/** What the reader of some runs' scores must know. */
export function scoreWarnings(network: Network, runs: readonly Pick<Run, 'hidden'>[]): string[] {
  const leftOut = verdictsOn(network).flatMap((each) =>
    each.leftOut ? suspectOf(network, each) : [],
  );
  if (leftOut.length === 0) return [];
  const hidden = new Set(runs.flatMap((run) => run.hidden));
  const scored = leftOut.filter(({ id }) => hidden.has(id));
  return [
    scored.length > 0
      ? `A hidden sensor is scored on all its readings, so any faults of ${sensorsWithKinds(scored)} in the test period count against every method. Drop such a sensor to score without it.`
      : `The observed sensors' suspect readings are left out where those sensors alone show them: ${sensorsWithKinds(leftOut)}.`,
  ];
}
