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

/** Whether a neighbour departs the same way at the same time, which makes it real. */
export function isEpisode({ own, nearest, neighbours }: Relation, fault: Fault): boolean {
  const { start, end, kind } = fault;
  const steps = sampledSteps(own, fault);
  const size = medianOf(steps.map((step) => own[step] - expectedAt(neighbours, step)));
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
