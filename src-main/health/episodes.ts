/** What several sensors feel at once is real. */

import { stepsOf } from '../network/steps.ts';
import type { Fault } from './evidence.ts';
import { expectedAt, voteOf, type Neighbour } from './expectation.ts';
import type { Relation } from './relation.ts';
import { medianOf, sampledSteps } from './series.ts';

/** Among so many nearest neighbours. One alone counts only among the closest. */
const [WITNESSES, CLOSEST] = [8, 3];
/** A witness departs by this share of the fault, and by so many of its own scales. */
const LEAST_SHARE = { drift: 0.5, other: 0.2 };
const LEAST_SCALES = { brief: 3, lasting: 2 };
const LASTING_STEPS = 24;
/** A plume takes a while to get there. */
const TRAVEL_STEPS = 2;
/** Two faults are one event if they share this much of their time, and neither is so many times the other. */
const [LEAST_OVERLAP, MOST_RATIO] = [0.85, 5];
/** In a longer fault a witness may be broken by chance, and must have begun at the same time. */
const LONG_STEPS = 72;

/** A fault of one sensor, with its median residual. */
export interface Sighting {
  readonly relation: Relation;
  readonly fault: Fault;
  readonly size: number;
}

/** `doubtful` is a long fault that one close neighbour shares, and no other. */
export type Episode = 'real' | 'doubtful' | 'none';

function areOneEvent({ fault: a, size }: Sighting, { fault: b, size: other }: Sighting): boolean {
  const shared = Math.min(a.end, b.end) - Math.max(a.start, b.start);
  const overlap = shared / (Math.max(a.end, b.end) - Math.min(a.start, b.start));
  return overlap >= LEAST_OVERLAP && Math.abs(Math.log(size / other)) <= Math.log(MOST_RATIO);
}

/** Whether a neighbour departs the same way at the same time. */
function feelingTest({ relation, fault, size }: Sighting): (neighbour: Neighbour) => boolean {
  const [{ own, neighbours }, { start, end, kind }] = [relation, fault];
  const steps = sampledSteps(own, fault);
  function departuresAt(some: readonly number[]): (neighbour: Neighbour) => number[] {
    const expected = some.map((step) => expectedAt(neighbours, step));
    return (neighbour) =>
      some.map((step, at) => Math.sign(size) * (voteOf(neighbour, step) - expected[at]));
  }
  const during = departuresAt(
    kind === 'spike' ? stepsOf([{ start: start - TRAVEL_STEPS, end: end + TRAVEL_STEPS }]) : steps,
  );
  const [before, early] = [start - LASTING_STEPS, start].map((first) =>
    departuresAt(stepsOf([{ start: first, end: first + LASTING_STEPS }])),
  );
  const share = kind === 'drift' ? LEAST_SHARE.drift : LEAST_SHARE.other;
  const scales = steps.length < LASTING_STEPS ? LEAST_SCALES.brief : LEAST_SCALES.lasting;
  return (neighbour) => {
    const least = Math.max(share * Math.abs(size), scales * neighbour.scale);
    if (kind === 'spike') return during(neighbour).some((each) => each > least);
    const felt = medianOf(during(neighbour));
    const isSudden = end - start > LONG_STEPS && kind !== 'drift';
    const rise = medianOf(early(neighbour)) - medianOf(before(neighbour));
    return felt > least && !(isSudden && rise < felt / 4);
  };
}

/** False once it has been taken out as a break. */
const isStillThere = ({ relation, fault }: Sighting): boolean =>
  !Number.isNaN(relation.own[fault.end - 1]);

/** A long episode spoils the lines between the sensors in it, and then shows as a fault of each. */
export function episodeTest(all: readonly Sighting[]): (sighting: Sighting) => Episode {
  const bySeries = Map.groupBy(all, ({ relation }) => relation.own);
  return (sighting) => {
    const [{ relation, fault }, feelsIt] = [sighting, feelingTest(sighting)];
    const ranks = relation.nearest
      .flatMap((series) => relation.neighbours.find((each) => each.series === series) ?? [])
      .slice(0, WITNESSES)
      .flatMap((neighbour, rank) => {
        const theirs = (bySeries.get(neighbour.series) ?? []).filter(isStillThere);
        return feelsIt(neighbour) || theirs.some((each) => areOneEvent(sighting, each)) ? rank : [];
      });
    if (fault.end - fault.start <= LONG_STEPS) return ranks.length > 0 ? 'real' : 'none';
    if (ranks.length > 1) return 'real';
    return ranks[0] < CLOSEST && fault.kind !== 'drift' ? 'doubtful' : 'none';
  };
}
