import { expect, test } from 'vitest';
import { fieldOf } from '../../src-main/geostatistics/field.ts';
import { fitCovariance } from '../../src-main/geostatistics/fit-covariance.ts';
import { krigedMean } from '../../src-main/geostatistics/kriged-mean.ts';
import { kriging, krigingModel } from '../../src-main/methods/kriging.ts';
import { KrigingSystem } from '../../src-main/geostatistics/system.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { indices, mean } from '../../src-main/numerics/statistics.ts';
import { networkOf, problemOf, quietly, scatteredSites, wave } from '../support/networks.ts';
import {
  chain,
  drawField,
  estimatorFor,
  exponential,
  largestGap,
  meanError,
  simulated,
  site,
  termsOf,
  whole,
} from './fields.ts';

const fixed = (rangeKm, nugget) => ({
  byDistance: termsOf(rangeKm, nugget),
  byRoad: null,
});
const estimatesOf = (model, network, targets) => model.prepare(network, targets)(whole(network));

test('midway between two sensors lies their mean, and capacities scale it', () => {
  const sensors = [
    { ...site('a', 0, 0), capacity: 10 },
    { ...site('b', 0, 0.2), capacity: 100 },
  ];
  const network = networkOf(sensors, 1, (_, { id }) => (id === 'a' ? 2 : 60));
  const targets = [{ ...site('t', 0, 0.1), capacity: 5 }];
  expect(estimatesOf(krigingModel(fixed(10, 0.1)), network, targets)[0]).toBeCloseTo(5 * 0.4, 5);
});

test.each([
  [3, 0.05],
  [30, 0.5],
])('the fit does as well as the true range of %d km and nugget of %d', async (rangeKm, nugget) => {
  const { network, hidden } = simulated(40, 300, { covariance: exponential(rangeKm, nugget) });
  const errorOf = (model) => meanError(estimatesOf(model, network, hidden.sensors), hidden.values);
  const fitted = await kriging.fit(problemOf(network), quietly);
  expect(errorOf(fitted) / errorOf(krigingModel(fixed(rangeKm, nugget)))).toBeLessThan(1.015);
});

test('the fit reads only the training period', () => {
  const { network } = simulated(12, 100);
  const spoiled = { ...network, values: network.values.slice().fill(1e6, 70 * 12, 70 * 12 + 200) };
  const training = [{ start: 0, end: 70 }];
  expect(fitCovariance(spoiled, training)).toEqual(fitCovariance(network, training));
});

test('two linked sites have the correlation w / (w + κ), whatever the scale of the weights', () => {
  const { sites } = chain(2);
  const roads = { kind: 'weight', edges: [{ from: 'n0', to: 'n1', value: 250 }] };
  const network = networkOf(sites, 1, () => 0, { roads });
  const field = fieldOf(network, [{ kind: 'roads', variance: 1, power: 2, damping: 0.25 }]);
  expect(largestGap([1, 0.8, 0.8, 1], field.between(sites, sites))).toBeLessThan(1e-12);
});

test('opposite carriageways are told apart by their roads, and a cell off them uses distance', async () => {
  const [east, west] = [chain(20, 'e'), chain(20, 'w')];
  const sites = [east, west].flatMap((road) =>
    road.sites.map(({ id }, at) => site(id, 50, 8 + at / 100)),
  );
  const along = (a, b) => (a.id[0] === b.id[0] ? exponential(8, 0.01)(a, b) : 0);
  const field = drawField(sites, 200, along);
  const roads = { kind: 'weight', edges: [...east.edges, ...west.edges] };
  const sensors = sites.toSpliced(10, 1);
  const network = networkOf(sensors, 200, (step, sensor) => field[step][sites.indexOf(sensor)], {
    roads,
  });
  const model = await kriging.fit(problemOf(network), quietly);
  const both = estimatesOf(model, network, [sites[10], { ...sites[10], id: 'cell' }]);
  const [onRoad, offRoad] = [0, 1].map((column) => both.filter((_, at) => at % 2 === column));
  const truth = field.map((row) => row[10]);
  expect(model.explanation).toMatch(/road graph/);
  expect(meanError(onRoad, truth)).toBeLessThan(0.5 * meanError(offRoad, truth));
  expect(offRoad).toEqual(
    estimatesOf(krigingModel({ ...model.state, byRoad: null }), network, [sites[10]]),
  );
});

test("a large network's neighbourhoods lose under 1% against one system of all its sensors", () => {
  const { network, hidden } = simulated(300, 20);
  const fitted = fixed(10, 0.1);
  const field = fieldOf(network, fitted.byDistance);
  const system = new KrigingSystem(field.among(network.sensors));
  const exact = new Float32Array(hidden.values.length);
  hidden.sensors.forEach((target, column) => {
    const { weights } = system.weigh(
      field.between([target], network.sensors),
      Float64Array.of(1.1),
      [0.1],
    );
    for (const step of indices(20)) {
      exact[step * 60 + column] = weights.reduce(
        (sum, weight, at) => sum + weight * network.values[step * 300 + at],
        0,
      );
    }
  });
  const local = estimatesOf(krigingModel(fitted), network, hidden.sensors);
  expect(meanError(local, hidden.values) / meanError(exact, hidden.values)).toBeLessThan(1.01);
});

test('neither the estimates nor their intervals have a seam between neighbourhoods', async () => {
  // Mostly noise, and rougher to the east, so that neighbourhoods disagree.
  const random = randomStream(2);
  const network = networkOf(
    scatteredSites(600),
    2,
    (step, sensor) => wave(step, sensor) + 99 * (sensor.position.lon - 7.9) * random(),
  );
  const largestJumps = async (count) => {
    const line = indices(count).map((at) => site(`t${at}`, 50.09, 8 + (0.28 * at) / count));
    const { estimate, upper } = (await estimatorFor('kriging', network, line)).series({
      start: 0,
      end: 1,
    });
    return [estimate, upper].map((layer) => largestGap(layer.slice(1), layer));
  };
  // A seam would stay as high however close the targets were.
  const [coarse, fine] = [await largestJumps(4000), await largestJumps(40_000)];
  fine.forEach((jump, layer) => expect(jump).toBeLessThan(coarse[layer] / 4));
});

test('a map passes gently from one dense town to the next', async () => {
  const town = (seed, lon) =>
    scatteredSites(150, seed, `town ${seed} `).map(({ id, position }) =>
      site(id, 50 + (position.lat - 50) / 20, lon + (position.lon - 8) / 20),
    );
  const sensors = [...town(1, 8), ...town(2, 8.5)];
  const network = networkOf(sensors, 2, (_, { position }, at) => 20 * position.lon + (at % 3) / 9);
  const line = indices(100).map((at) => site(`t${at}`, 50.005, 8.02 + 0.0048 * at));
  const { estimate } = (await estimatorFor('kriging', network, line)).series({ start: 0, end: 1 });
  const rise = estimate.at(-1) - estimate[0];
  expect(rise).toBeGreaterThan(9);
  expect(largestGap(estimate.slice(1), estimate)).toBeLessThan(rise / 10);
});

test('the fit finds a smooth field of short range, far from where it starts', async () => {
  const covariance = (a, b) => {
    const h = greatCircleKm(a.position, b.position) / 1.5;
    return (1 + h) * Math.exp(-h) + (a === b ? 1e-3 : 0);
  };
  const { network } = simulated(120, 40, { covariance });
  const [{ rangeKm, smoothness }] = fitCovariance(network, [whole(network)]).byDistance;
  expect(Math.abs(Math.log(rangeKm / 1.5))).toBeLessThan(0.3);
  expect(smoothness).toBeGreaterThan(0.9);
});

test('kriging says when it does not beat the mean, and still says so once stored', async () => {
  const random = randomStream(1);
  const noise = networkOf(scatteredSites(20), 200, () => random());
  const { explanation, state } = await kriging.fit(problemOf(noise), quietly);
  expect(explanation).toMatch(/does not beat the mean.*20 sensors hidden in turn/);
  expect((await kriging.restore(state)).explanation).toBe(explanation);
  const fitted = await kriging.fit(problemOf(simulated(20, 200).network), quietly);
  expect(fitted.explanation).not.toMatch(/the mean/);
});

test('where a whole neighbourhood is silent, the sensors that do report stand in', () => {
  const sensors = [...scatteredSites(200), site('far', 55, 8)];
  const network = networkOf(sensors, 1, (_, { id }) => (id === 'far' ? 7 : NaN));
  expect([...estimatesOf(krigingModel(fixed(10, 0.1)), network, scatteredSites(3, 2))]).toEqual([
    7, 7, 7,
  ]);
});

test("the mean over a period equals the mean of its steps' estimates", () => {
  const random = randomStream(1);
  const network = networkOf(scatteredSites(9), 50, (step, sensor) =>
    step === 7 || random() < 0.3 ? NaN : wave(step, sensor),
  );
  const [fitted, targets] = [fixed(10, 0.1), scatteredSites(1, 2)];
  const steps = estimatesOf(krigingModel(fitted), network, targets).filter(Number.isFinite);
  expect(steps).toHaveLength(49);
  expect(krigedMean(fitted)(network, targets)(whole(network))[0]).toBeCloseTo(mean(steps), 4);
});
