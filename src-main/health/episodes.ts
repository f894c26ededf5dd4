import { spreadOver } from '../network/sample.ts';
import type { Fault } from './evidence.ts';
import { expectedAt, type Relation } from './expectation.ts';
import { knownSteps, medianOf } from './series.ts';

const SAMPLED_STEPS = 200;
/** A neighbour feels an episode if it departs by this share of it, and by so many of its own scales. */
const [LEAST_SHARE, LEAST_SCALES] = [0.2, 3];
/** A plume takes a while to get there. */
const TRAVEL_STEPS = 2;

/** Whether a neighbour departs the same way at the same time, which makes it real. */
export function isEpisode({ own, neighbours }: Relation, { start, end, kind }: Fault): boolean {
  const departuresAt = (steps: readonly number[]): number[][] => {
    const expected = steps.map((step) => expectedAt(neighbours, step));
    return [{ series: own, slope: 1, intercept: 0 }, ...neighbours].map(
      ({ series, slope, intercept }) =>
        steps.map((step, at) => intercept + slope * series[step] - expected[at]),
    );
  };
  const [ours, ...theirs] = departuresAt(spreadOver(knownSteps(own, start, end), SAMPLED_STEPS));
  const size = medianOf(ours);
  const around = (): number[][] =>
    departuresAt(
      Array.from({ length: end - start + 2 * TRAVEL_STEPS }, (_, at) => start - TRAVEL_STEPS + at),
    ).slice(1);
  const felt = kind === 'spike' ? around() : theirs.map((departures) => [medianOf(departures)]);
  return neighbours.some(({ scale }, at) =>
    felt[at].some(
      (departure) =>
        Math.sign(size) * departure > Math.max(LEAST_SHARE * Math.abs(size), LEAST_SCALES * scale),
    ),
  );
}
