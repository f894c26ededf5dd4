import { describe, expect, test } from 'vitest';
import { fitPredictor } from '../../src-main/uncertainty/predictor.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { networkOf, problemOf, quietly, scatteredSites, wave } from '../support/networks.ts';
import { chain, estimatorFor, largestGap, meanError, NINETY, site, whole } from './fields.ts';

const STEPS = 200;
const SENSORS = scatteredSites(10);
const INSIDE = site('inside', 50.09, 8.14);

describe.each(['kriging', 'auto'])('%s', (method) => {
  /** Every layer is finite and in order at each step. */
  async function soundEstimates(network, targets) {
    const estimator = await estimatorFor(method, network, targets, { level: 0.9, limit: 50 });
    const estimates = estimator.series(whole(network));
    for (const { estimate, lower, upper, exceedance } of [
      estimates,
      estimator.mean(whole(network)),
    ]) {
      expect([...lower, ...upper].every(Number.isFinite)).toBe(true);
      expect(estimate.every((value, at) => lower[at] <= value && value <= upper[at])).toBe(true);
      expect(exceedance.every((chance) => chance >= 0 && chance <= 1)).toBe(true);
    }
    const widths = estimates.upper.map((bound, at) => bound - estimates.lower[at]);
    return { ...estimates, widths, extrapolated: [...estimator.extrapolated] };
  }

  test('two sensors at one position, reading 10 and 14, give 12 there', async () => {
    const network = networkOf([site('a', 50, 8), site('b', 50, 8)], STEPS, (_, { id }) =>
      id === 'a' ? 10 : 14,
    );
    expect(new Set((await soundEstimates(network, [site('t', 50, 8)])).estimate)).toEqual(
      new Set([12]),
    );
  });

  test('a shared position within a larger network, and targets on a sensor or 1e-9° from it', async () => {
    const { lat, lon } = SENSORS[0].position;
    const network = networkOf(
      [...SENSORS, site('twin', lat, lon)],
      STEPS,
      (step, sensor) => wave(step, sensor) + (sensor.id === 'twin' ? 4 : 0),
    );
    const { estimate } = await soundEstimates(network, [
      site('on', lat, lon),
      site('by', lat + 1e-9, lon),
    ]);
    expect(estimate[0]).toBeCloseTo(estimate[1], 3);
    expect(Math.abs(estimate[0] - wave(0, SENSORS[0]) - 2)).toBeLessThan(2);
  });

  test('a network across 180° behaves as it does anywhere else', async () => {
    const moved = ({ id, position: { lat, lon } }) =>
      site(id, lat, ((lon + 171.86 + 180) % 360) - 180);
    const network = networkOf(SENSORS, STEPS);
    const across = { ...network, sensors: SENSORS.map(moved) };
    expect(new Set(across.sensors.map(({ position }) => Math.sign(position.lon))).size).toBe(2);
    const [here, there] = [
      await soundEstimates(network, [INSIDE]),
      await soundEstimates(across, [moved(INSIDE)]),
    ];
    expect(largestGap(here.estimate, there.estimate)).toBeLessThan(0.05);
    expect(there.extrapolated).toEqual([0]);
  });

  test('a sensor an ocean away spoils neither the estimates nor the reach', async () => {
    const network = networkOf([...SENSORS, site('stray', 0, 0)], STEPS);
    const { estimate, extrapolated } = await soundEstimates(network, [INSIDE, site('far', 48, 8)]);
    const truth = indices(STEPS).map((step) => wave(step, INSIDE));
    const without = await soundEstimates(networkOf(SENSORS, STEPS), [INSIDE]);
    expect(
      meanError(
        estimate.filter((_, at) => at % 2 === 0),
        truth,
      ),
    ).toBeLessThan(meanError(without.estimate, truth) + 1);
    expect(extrapolated).toEqual([0, 1]);
  });

  test('a target out of reach is flagged and has a wide interval', async () => {
    const { widths, extrapolated } = await soundEstimates(networkOf(SENSORS, STEPS), [
      INSIDE,
      site('far', 52, 8),
    ]);
    expect(extrapolated).toEqual([0, 1]);
    expect(widths[1]).toBeGreaterThan(2 * widths[0]);
  });

  test('without positions, a road that leads to no sensor is flagged and has a wide interval', async () => {
    const [main, island] = [chain(13), chain(3, 'island')];
    const roads = { kind: 'distance', edges: [...main.edges, ...island.edges] };
    const reading = (step, { id }) => 50 + 10 * Math.sin(step / 7 + Number(id.slice(1)) / 3);
    const network = networkOf(main.sites.toSpliced(6, 1), STEPS, reading, { roads });
    const { estimate, widths, extrapolated } = await soundEstimates(network, [
      main.sites[6],
      island.sites[1],
    ]);
    expect(estimate[0]).toBeCloseTo(reading(0, main.sites[6]), -0.4);
    expect(extrapolated).toEqual([0, 1]);
    expect(widths[1]).toBeGreaterThan(2 * widths[0]);
  });

  test('some sensors known by position alone and others by edges alone', async () => {
    const { sites, edges } = chain(5);
    const reading = (step, sensor) =>
      sensor.position ? wave(step, sensor) : 150 + (step % 5) + Number(sensor.id[1]);
    const network = networkOf([...SENSORS, ...sites.toSpliced(2, 1)], STEPS, reading, {
      roads: { kind: 'weight', edges },
    });
    const { estimate } = await soundEstimates(network, [INSIDE, sites[2]]);
    expect(Math.abs(estimate[0] - wave(0, INSIDE))).toBeLessThan(10);
    expect(Math.abs(estimate[1] - 152)).toBeLessThan(10);
  });

  test.each([42.5, 0, -3])(
    'every reading %d gives that everywhere, and no doubt',
    async (value) => {
      const { estimate, lower, upper } = await soundEstimates(
        networkOf(SENSORS, STEPS, () => value),
        [INSIDE, site('far', 60, 8)],
      );
      expect(new Set([...estimate, ...lower, ...upper])).toEqual(new Set([value]));
    },
  );

  test('0, 0, 100, 0 along a line gives no negative estimate or bound', async () => {
    const line = indices(4).map((at) => site(`s${at}`, 50, 8 + at / 100));
    const targets = indices(40).map((at) => site(`t${at}`, 50, 7.98 + at / 600));
    const { lower } = await soundEstimates(
      networkOf(line, STEPS, (_, __, at) => (at === 2 ? 100 : 0)),
      targets,
    );
    expect(Math.min(...lower)).toBe(0);
  });

  test('readings below zero are not cut off', async () => {
    const { estimate } = await soundEstimates(
      networkOf(SENSORS, STEPS, (step, sensor) => wave(step, sensor) - 100),
      [INSIDE],
    );
    expect(estimate[0]).toBeCloseTo(wave(0, INSIDE) - 100, -0.4);
  });

  test('a step with one reading uses it, and a step with none has no data', async () => {
    const reading = (step, sensor, at) =>
      step === 5 && at === 3 ? 33 : step === 5 || step === 6 ? NaN : wave(step, sensor);
    const estimator = await estimatorFor(method, networkOf(SENSORS, STEPS, reading), [INSIDE], {
      level: 0.9,
      limit: 1,
    });
    const layers = estimator.series({ start: 5, end: 7 });
    expect(layers.estimate[0]).toBeCloseTo(33, 4);
    expect(layers.upper[0]).toBeGreaterThan(layers.lower[0]);
    expect(Object.values(layers).map((layer) => layer[1])).toEqual([NaN, NaN, NaN, NaN]);
    expect(estimator.mean({ start: 6, end: 7 }).estimate[0]).toBeNaN();
  });

  test.each([
    ['is stuck on one value', 50],
    ['never reports', NaN],
  ])('a sensor that %s leaves the estimates sound', async (_, value) => {
    const network = networkOf(SENSORS, STEPS, (step, sensor, at) =>
      at === 0 ? value : wave(step, sensor),
    );
    const truth = indices(STEPS).map((step) => wave(step, INSIDE));
    // Under half the stuck sensor's own error.
    expect(meanError((await soundEstimates(network, [INSIDE])).estimate, truth)).toBeLessThan(6);
  });

  test.each([
    [3, 10],
    [2, 2],
    [1, 10],
  ])('%d sensors over %d steps are enough', async (sensors, steps) => {
    const { estimate } = await soundEstimates(networkOf(SENSORS.slice(0, sensors), steps), [
      INSIDE,
    ]);
    expect(Math.abs(estimate[0] - wave(0, INSIDE))).toBeLessThan(15);
  });

  test('sensors that never report together still give an interval of some width', async () => {
    const network = networkOf(SENSORS, STEPS, (step, sensor, at) =>
      at === step % 10 ? wave(step, sensor) : NaN,
    );
    const { widths } = await soundEstimates(network, [INSIDE]);
    expect(Math.min(...widths)).toBeGreaterThan(1);
  });

  test.each([1e-9, 1e9])('the unit of the readings, here %d, does not matter', async (unit) => {
    const plain = await soundEstimates(networkOf(SENSORS, STEPS), [INSIDE]);
    const scaled = await soundEstimates(
      networkOf(SENSORS, STEPS, (step, sensor) => unit * wave(step, sensor)),
      [INSIDE],
    );
    expect(
      largestGap(
        plain.upper,
        scaled.upper.map((bound) => bound / unit),
      ),
    ).toBeLessThan(0.2);
  });

  test('no targets give no estimates', async () => {
    const network = networkOf(SENSORS, 20);
    expect((await estimatorFor(method, network, [])).series(whole(network)).estimate).toHaveLength(
      0,
    );
  });
});

test.each([
  [5, randomNormal],
  [12, (random) => -Math.log(random())],
  [40, (random) => random()],
])(
  'auto says that nothing beats the mean on independent noise at %d sensors',
  async (count, draw) => {
    const random = randomStream(count);
    const network = networkOf(scatteredSites(count), STEPS, () => draw(random));
    const predictor = await fitPredictor('auto', problemOf(network), quietly);
    expect(predictor.model.explanation).toMatch(/^No method beats the mean/);
    const { estimate } = predictor.prepare(network, [INSIDE], NINETY).series({ start: 0, end: 1 });
    expect(estimate[0]).toBeCloseTo(
      network.values.slice(0, count).reduce((a, b) => a + b) / count,
      5,
    );
  },
);
