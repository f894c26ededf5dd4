import { describe, expect, test } from 'vitest';
import { cityWithTargets, errorAt, FAULTS, withFault } from '../../bench/faulty-sensors.ts';
import { suspectChart } from '../../src-main/health/chart.ts';
import { expectedAt, expectedSeries } from '../../src-main/health/expectation.ts';
import { healthOf } from '../../src-main/health/health.ts';
import { screened } from '../../src-main/health/screen.ts';
import { quantileOfKnown } from '../../src-main/health/series.ts';
import { nearestSensors } from '../../src-main/network/distances.ts';
import { selectSensors } from '../../src-main/network/network.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { indices, mean, quantile, sum } from '../../src-main/numerics/statistics.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';

const STEPS = 400;
const SITES = scatteredSites(20);
const stepOf = (time) => (Date.parse(time) - Date.UTC(2024, 0, 1)) / 3_600_000;

/** Noisy waves, which `change` may alter. */
function town(change = (reading) => reading, changes = {}) {
  const random = randomStream(5);
  const reading = (step, site, sensor) =>
    change(wave(step, site) + randomNormal(random), step, sensor, site);
  return networkOf(SITES, STEPS, reading, changes);
}

const faultAt = (start, end, fault) =>
  town((reading, step, sensor, site) =>
    sensor === 4 && step >= start && step < end ? fault(reading, step, site) : reading,
  );

describe('each kind is found, with its period', () => {
  test.each([
    ['stuck', 100, 200, () => 61.5, 'Stays at 61.5 while'],
    ['stuck', 0, 400, () => 200, 'Stays at 200 while'],
    ['dead', 250, 400, (_, step) => (step % 3) / 100, 'Stays near 0.01 while'],
    ['spike', 123, 124, (reading) => reading + 300, /Briefly reads (29|30)\d above/],
    ['jump', 200, 300, (reading) => reading + 30, /Reads (29|30)[.\d]* above/],
    ['jump', 0, 120, (reading) => reading + 273, /Reads 27\d above/],
    ['unit', 150, 220, (reading) => reading * 1000, /Reads (99\d|1,0[01]0) times/],
    ['unit', 0, 260, (reading) => reading * 1000, /Reads (99\d|1,0[01]0) times/],
    ['unit', 300, 400, (reading) => reading / 1000, /Reads 0.00(1|099)\d* times/],
    ['clock', 200, 400, (_, step, site) => wave(step - 3, site), 'Runs 3 h behind'],
    ['clock', 120, 300, (_, step, site) => wave(step + 2, site), 'Runs 2 h ahead'],
  ])('%s from step %i to %i', (kind, start, end, fault, sentence) => {
    const { suspects } = healthOf(faultAt(start, end, fault));
    expect(suspects).toMatchObject([{ id: 's4', kind, leftOut: true }]);
    const slack = kind === 'clock' ? 6 : 0;
    expect(Math.abs(stepOf(suspects[0].from) - start)).toBeLessThanOrEqual(slack);
    expect(Math.abs(stepOf(suspects[0].to) - (end - 1))).toBeLessThanOrEqual(slack);
    expect(suspects[0].sentence).toMatch(sentence);
  });

  test.each([0, 200])('a drift from step %i is traced back to where it began', (start) => {
    const { suspects } = healthOf(
      faultAt(start, STEPS, (value, step) => value + (step - start) / 8),
    );
    expect(suspects).toMatchObject([{ id: 's4', kind: 'drift', leftOut: true }]);
    expect(Math.abs(stepOf(suspects[0].from) - start)).toBeLessThan(40);
  });

  test('two broken neighbours do not vouch for each other, or harm a third', () => {
    const [next] = nearestSensors(town())(4, 1);
    const network = town((reading, step, sensor) => {
      if (step < 200) return reading;
      return sensor === 4 ? reading * 1000 : sensor === next ? reading + 40 : reading;
    });
    const found = healthOf(network).suspects.map(({ id, kind }) => [id, kind]);
    expect(Object.fromEntries(found)).toEqual({ s4: 'unit', [`s${next}`]: 'jump' });
  });

  test('two sensors that break at once, with sound ones between them, are both left out', () => {
    const far = nearestSensors(town())(4, 6)[5];
    const network = town((value, step, at) =>
      step >= 200 && [4, far].includes(at) ? 5 * value : value,
    );
    const { suspects } = healthOf(network);
    expect(suspects.map(({ id, leftOut }) => [id, leftOut]).sort()).toEqual(
      [
        ['s4', true],
        [`s${far}`, true],
      ].sort(),
    );
  });

  test('a unit that changes at three neighbours at once is no episode', () => {
    const changed = [4, ...nearestSensors(town())(4, 2)];
    const network = town((value, step, at) =>
      step >= 200 && changed.includes(at) ? 1000 * value : value,
    );
    const { suspects } = healthOf(network);
    expect(suspects.map(({ id }) => id).sort()).toEqual(changed.map((at) => `s${at}`).sort());
    expect(screened(network).values.some((reading) => reading > 1000)).toBe(false);
  });

  test('on edges alone, and in shares of capacity', () => {
    const sensors = SITES.map(({ id }, at) => ({ id, position: null, capacity: 1 + at }));
    const edges = sensors.slice(1).map(({ id }, at) => ({ from: `s${at}`, to: id, value: 1 }));
    const { values } = faultAt(100, 200, () => 0.5);
    const network = networkOf(sensors, STEPS, (step, _, at) => values[step * 20 + at] * (1 + at), {
      roads: { kind: 'distance', edges },
    });
    expect(healthOf(network).suspects).toMatchObject([
      { id: 's4', kind: 'dead', readings: 100, sentence: expect.stringContaining('near 2.5') },
    ]);
  });
});

describe('what may be true is kept', () => {
  test.each([
    ['different', (reading) => reading + 60],
    ['dead', (_, step) => (step % 7) / 10],
    ['clock', (_, step, site) => wave(step - 5, site)],
  ])('a sensor that has always been %s is only named', (kind, fault) => {
    const network = faultAt(0, STEPS, fault);
    expect(healthOf(network).suspects).toMatchObject([{ id: 's4', kind, leftOut: false }]);
    expect(screened(network)).toBe(network);
  });

  test.each([1, 4, 30, 100])('a plume of %i steps over three sensors is no fault', (steps) => {
    const shares = new Map(
      [4, ...nearestSensors(town())(4, 2)].map((at, rank) => [at, 0.6 ** rank]),
    );
    const network = town((reading, step, sensor) =>
      step >= 200 && step < 200 + steps ? reading + 200 * (shares.get(sensor) ?? 0) : reading,
    );
    expect(healthOf(network).suspects).toEqual([]);
  });

  test('nor is an episode everywhere, a dry spell, or a field without noise', () => {
    const random = randomStream(2);
    const shower = (step) => (step % 17 < 2 && (step < 100 || step > 300) ? 5 * random() : 0);
    for (const network of [
      town((reading, step) => (step >= 200 && step < 230 ? 10 * reading : reading)),
      town((_, step) => shower(step)),
      networkOf(SITES, STEPS),
      networkOf(SITES, STEPS, () => 7),
    ])
      expect(healthOf(network).suspects).toEqual([]);
  });

  test('a long rise at two close sensors alone is named, and so is a hot spot that has twins', () => {
    const pair = [4, ...nearestSensors(town())(4, 1)];
    const risen = (from) =>
      town((value, step, at) => (step >= from && pair.includes(at) ? value + 90 : value));
    expect(healthOf(risen(200)).suspects).toMatchObject(
      pair.map(() => ({ kind: 'jump', leftOut: false })),
    );
    expect(healthOf(risen(0)).suspects).toMatchObject(
      pair.map(() => ({ kind: 'different', leftOut: false })),
    );
  });

  test('a rush hour that a sensor has always had is kept', () => {
    const network = faultAt(0, STEPS, (reading, step) => reading + (step % 24 === 8 ? 80 : 0));
    const { suspects, leftOutReadings } = healthOf(network);
    expect([suspects.length, leftOutReadings]).toEqual([17, 0]);
  });

  test('a repair is named, and the readings after it are kept', () => {
    const { suspects } = healthOf(faultAt(0, 250, (reading) => reading + 25));
    expect(suspects).toMatchObject([{ id: 's4', kind: 'jump', leftOut: false }]);
  });

  test('of two sensors that part, neither is blamed, and too little to check is said', () => {
    const parted = faultAt(200, STEPS, (reading) => reading + 50);
    expect(healthOf(selectSensors(parted, [3, 4])).suspects).toEqual([]);
    expect(healthOf(selectSensors(parted, [4])).summary).toMatch(/^Nothing was checked/);
    expect(healthOf(networkOf(SITES, 1)).summary).toMatch(/^Nothing was checked/);
  });
});

test('screening blanks the findings in a copy, and nothing else', () => {
  const network = faultAt(100, 200, () => 500);
  const before = network.values.slice();
  const { values } = screened(network);
  expect(network.values).toEqual(before);
  expect(values).toEqual(before.map((reading) => (reading === 500 ? NaN : reading)));
});

test('a chart has the readings beside what the others expect', () => {
  const network = faultAt(100, 200, () => 500);
  const { timesMs, readings, expected } = suspectChart(network, healthOf(network).suspects[0]);
  const steps = timesMs.map((timeMs) => stepOf(new Date(timeMs).toISOString()));
  expect(steps).toEqual(indices(200).map((at) => 50 + at));
  expect(readings.filter((reading) => reading === 500)).toHaveLength(100);
  const errors = steps.map((step, at) => Math.abs(expected[at] - wave(step, SITES[4])));
  expect(mean(errors)).toBeLessThan(2);
});

describe('over seeded cities of 30 sensors', () => {
  const cities = indices(6).map((seed) => cityWithTargets(200 + seed, 360));

  test.each(Object.keys(FAULTS))('one %s sensor costs 5% at most', (name) => {
    const ratios = cities.map(({ network, truth }, at) => {
      const faulty = withFault(network, 5 * at, [0.4, 1], FAULTS[name]);
      return [faulty, screened(faulty)].map(
        (each) => errorAt(truth, each) / errorAt(truth, network),
      );
    });
    expect(mean(ratios.map(([kept]) => kept))).toBeGreaterThan(1.15);
    expect(mean(ratios.map(([, checked]) => checked))).toBeLessThan(1.05);
  });

  test('under 0.1% of clean readings are left out', () => {
    const healths = cities.map(({ network }) => healthOf(network));
    const [leftOut, all] = ['leftOutReadings', 'readings'].map((field) =>
      sum(healths.map((health) => health[field])),
    );
    expect(leftOut / all).toBeLessThan(0.001);
  });
});

test('the quick medians are those of a sort', () => {
  const random = randomStream(9);
  const draw = () => (random() < 0.1 ? NaN : Math.round(8 * randomNormal(random)));
  const neighbours = indices(7).map(() => ({
    series: Float32Array.from({ length: 300 }, draw),
    slope: 1,
    intercept: 0,
  }));
  expect([...expectedSeries(neighbours)].map((value) => value + 0)).toEqual(
    indices(300).map((step) => expectedAt(neighbours, step) + 0),
  );
  for (const length of indices(60)) {
    const [values, share] = [Array.from({ length: length + 5 }, draw), random()];
    expect(quantileOfKnown(values, share)).toBeCloseTo(
      quantile(values.filter(Number.isFinite), share),
      5,
    );
  }
});
