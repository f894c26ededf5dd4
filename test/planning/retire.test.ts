import { expect, test } from 'vitest';
import { ordinaryKriging } from '../../src-main/geostatistics/krige.ts';
import { foldOf, selectSensors, wholeSeries } from '../../src-main/network/network.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { indices, meanOfKnown, sum } from '../../src-main/numerics/statistics.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';
import { box, noisyWave, planFor, road } from './support.ts';

const sensors = scatteredSites(10);
const twinOf = ({ id, position }) => ({
  id: `${id}-twin`,
  position: { ...position, lat: position.lat + 1e-5 },
});
const idsOf = (plan) => plan.sites.map(({ id }) => id);

test('retires one of two twins, but not one whose readings differ from its twin', () => {
  const all = [...sensors, twinOf(sensors[0]), twinOf(sensors[1])];
  const reading = (step, site) =>
    wave(step, site) + (site.id === 's1-twin' ? 6 * Math.cos(step) : 0);
  const plan = planFor(networkOf(all, 200, reading), { retire: 2 });
  const retired = idsOf(plan);
  expect(retired.filter((id) => id.startsWith('s0'))).toHaveLength(1);
  expect(retired).not.toContain('s1-twin');
});

test('measures what a removal costs on the readings themselves', () => {
  // Midway between two sensors, the estimate is their mean whatever the covariance.
  const line = [8, 8.1, 8.2].map((lon, at) => ({ id: `s${at}`, position: { lat: 0, lon } }));
  const network = networkOf(
    line,
    100,
    (step, _, at) => step * (1 + at) + (at === 1 ? 3 * (-1) ** step : 0),
  );
  const [site] = planFor(network, { retire: 1 }).sites;
  expect(site.id).toBe('s1');
  expect(site.measuredError).toBeCloseTo(3, 6);
  expect(site.reason).toMatch(/s[02] and s[02].*within 3.0/);
});

test('without a past to learn from, each choice is the one that kriging every alternative anew would make, with gaps', () => {
  const [noisy, random] = [noisyWave(0.3), randomStream(1)];
  const network = networkOf(scatteredSites(14), 36, (step, site) =>
    random() < 0.15 ? NaN : noisy(step, site),
  );
  const plan = planFor(network, { retire: 8 });
  const errorWithout = (columns) => {
    const { visible, targets } = foldOf(network, columns);
    const estimates = ordinaryKriging(plan.covariance)(visible, targets)(wholeSeries(network));
    const errors = selectSensors(network, columns).values.map((value, at) =>
      Math.abs(value - estimates[at]),
    );
    return sum(
      columns.map((_, column) =>
        meanOfKnown(errors.filter((_, at) => at % columns.length === column)),
      ),
    );
  };
  const retired = [];
  while (retired.length < 8) {
    const errors = indices(14).map((next) =>
      retired.includes(next) ? Infinity : errorWithout([...retired, next]),
    );
    retired.push(errors.indexOf(Math.min(...errors)));
  }
  expect(idsOf(plan)).toEqual(retired.map((column) => `s${column}`));
});

test('each removal raises the expected error, on the curve and on the map', () => {
  const plan = planFor(networkOf(scatteredSites(50), 80, noisyWave(1)), { retire: 12 });
  const errors = [plan.before, ...plan.sites].map((point) => point.expectedError);
  errors.slice(1).forEach((error, at) => expect(error).toBeGreaterThan(errors[at]));
  expect(plan.map.after.some((error, cell) => error < plan.map.before[cell])).toBe(false);
});

test('pins go first, then silent sensors at no cost, and kept ones never', () => {
  const noisy = noisyWave(0.5);
  const network = networkOf(sensors, 100, (step, site, at) =>
    at === 4 && step > 20 ? NaN : noisy(step, site),
  );
  const kept = ['s0', 's1', 's2', 's3', 's5', 's6', 's7'];
  const plan = planFor(network, { retire: 3, pins: [{ id: 's8' }], ruleOut: kept });
  expect(idsOf(plan)).toEqual(['s8', 's4', 's9']);
  expect(plan.sites[1]).toMatchObject({
    expectedError: plan.sites[0].expectedError,
    measuredError: null,
  });
  expect(() => planFor(network, { retire: 4, ruleOut: kept })).toThrow(/bind: they leave 3/);
  expect(() => planFor(network, { retire: 1, area: box(9, 51, 9.1, 51.1) })).toThrow(
    /they leave 0/,
  );
});

test('on a road, retires from the crowded stretch', () => {
  const plan = planFor(road(30, [0, 7, 14, 15, 16, 22, 29]), { retire: 1 });
  expect(idsOf(plan)).toEqual(['n15']);
  expect(planFor(road(6, [0, 1, 2, 3, 4, 5]), { retire: 3 }).before.expectedError).toBe(0);
});
