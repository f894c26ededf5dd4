import { briefSchema } from '../../src-shared/domain/plans.ts';
import { fitCovariance } from '../../src-main/geostatistics/fit-covariance.ts';
import { wholeSeries } from '../../src-main/network/network.ts';
import { planAdding } from '../../src-main/planning/add.ts';
import { makePlan } from '../../src-main/planning/plan.ts';
import { planContextOf } from '../../src-main/planning/plan-context.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';

export const box = (west, south, east, north) => [
  [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ],
];

export const withColumn = (sites, column, valueOf) =>
  sites.map((site, at) => ({ ...site, attributes: { ...site.attributes, [column]: valueOf(at) } }));

/** `wave` with noise of its own at each sensor. */
export function noisyWave(size) {
  const random = randomStream(5);
  return (step, site) => wave(step, site) + size * randomNormal(random);
}

export const town = networkOf(scatteredSites(8), 120, noisyWave(0.5), { unit: 'ppb' });
const townCovariance = fitCovariance(town, [wholeSeries(town)]);

export const planFor = (network, brief) => makePlan(network, briefSchema.parse(brief), () => {});

/** With one fit for all briefs, so that hundreds of plans take little time. */
export const townContext = (brief) => planContextOf(town, townCovariance, briefSchema.parse(brief));
export const townPlan = (brief) => planAdding(townContext(brief), () => {});

/** Nodes n0, n1, … along one road, without positions. Congestion travels along it. */
export function road(length, instrumented) {
  const nodes = Array.from({ length }, (_, at) => ({ id: `n${at}`, position: null }));
  const edges = nodes.slice(1).map(({ id }, at) => ({ from: `n${at}`, to: id, value: 1 }));
  return networkOf(
    instrumented.map((at) => nodes[at]),
    150,
    (step, { id }) => 50 + 20 * Math.sin(step / 6 + Number(id.slice(1)) / 6),
    {
      roads: { kind: 'weight', edges },
      places: nodes.filter((_, at) => !instrumented.includes(at)),
    },
  );
}
