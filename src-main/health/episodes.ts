import { stepsOf } from '../network/steps.ts';
import type { Fault } from './evidence.ts';
import { expectedAt, voteOf, type Neighbour } from './expectation.ts';
import type { Relation } from './relation.ts';
import { medianOf, sampledSteps } from './series.ts';

/** One of so many nearest neighbours must depart by a share of the fault, and by some of its own scales. */
const WITNESSES = 8;
const LEAST_SHARE = { drift: 0.5, other: 0.2 };
const LEAST_SCALES = { brief: 3, lasting: 2 };
const LASTING_STEPS = 24;
/** A plume takes a while to get there. */
const TRAVEL_STEPS = 2;

/** Two faults are one event if they share this much of their time, and neither is so many times the other. */
const [LEAST_OVERLAP, MOST_RATIO] = [0.7, 10];

/** A fault of one sensor, with its median residual. */
export interface Sighting {
  readonly relation: Relation;
  readonly fault: Fault;
  readonly size: number;
}

function areOneEvent(a: Sighting, b: Sighting): boolean {
  const [starts, ends] = [
    [a.fault.start, b.fault.start],
    [a.fault.end, b.fault.end],
  ];
  const overlap =
    (Math.min(...ends) - Math.max(...starts)) / (Math.max(...ends) - Math.min(...starts));
  return overlap >= LEAST_OVERLAP && Math.abs(Math.log(a.size / b.size)) <= Math.log(MOST_RATIO);
}

/** Whether a neighbour departs the same way at the same time. */
function isFeltNearby({ relation, fault, size }: Sighting): boolean {
  const { own, nearest, neighbours } = relation;
  const { start, end, kind } = fault;
  const steps = sampledSteps(own, fault);
  const watched =
    kind === 'spike' ? stepsOf([{ start: start - TRAVEL_STEPS, end: end + TRAVEL_STEPS }]) : steps;
  const expected = watched.map((step) => expectedAt(neighbours, step));
  const share = kind === 'drift' ? LEAST_SHARE.drift : LEAST_SHARE.other;
  const scales = steps.length < LASTING_STEPS ? LEAST_SCALES.brief : LEAST_SCALES.lasting;
  function feelsIt(neighbour: Neighbour): boolean {
    const least = Math.max(share * Math.abs(size), scales * neighbour.scale);
    const felt = watched.map(
      (step, at) => Math.sign(size) * (voteOf(neighbour, step) - expected[at]),
    );
    return kind === 'spike' ? felt.some((each) => each > least) : medianOf(felt) > least;
  }
  return nearest
    .flatMap((series) => neighbours.find((neighbour) => neighbour.series === series) ?? [])
    .slice(0, WITNESSES)
    .some(feelsIt);
}

/** Tells which of some faults several sensors feel, and so are real. A long episode spoils the lines between them, and then shows as a fault of each. */
export function episodeTest(all: readonly Sighting[]): (sighting: Sighting) => boolean {
  const bySeries = Map.groupBy(all, ({ relation }) => relation.own);
  return (sighting) =>
    isFeltNearby(sighting) ||
    sighting.relation.nearest
      .slice(0, WITNESSES)
      .some((series) => bySeries.get(series)?.some((other) => areOneEvent(sighting, other)));
}
