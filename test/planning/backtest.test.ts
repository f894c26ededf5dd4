import { expect, test } from 'vitest';
import { loadSet, SETS } from '../../bench/shared-sets.ts';
import { sensorDraws } from '../../src-main/network/draws.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { backtest } from '../../src-main/planning/backtest/backtest.ts';
import { farthestPoints } from '../../src-main/planning/backtest/strategies.ts';
import { judge } from '../../src-main/planning/backtest/verdict.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { sharedTest } from '../support/shared-data.ts';
import { noisyWave } from './support.ts';

const sensors = scatteredSites(20);
const run = (network, options) => backtest(network, options, () => {});

test('the choice reads nothing but the training readings of the starting quarter', () => {
  const network = networkOf(sensors, 100, noisyWave(1));
  const draws = sensorDraws(20, 3);
  const first = indices(20)
    .sort((a, b) => draws[a] - draws[b])
    .slice(0, 5);
  const random = randomStream(1);
  const values = network.values.map((value, at) =>
    first.includes(at % 20) && at < 70 * 20 ? value : random() < 0.3 ? NaN : 500 * random(),
  );
  const [plain, scrambled] = [network, { ...network, values }].map(
    (each) => run(each, { seeds: [3] }).runs[0],
  );
  expect(scrambled.added).toEqual(plain.added);
  expect(scrambled.expected).toBe(plain.expected);
  expect(scrambled.recommended).toBeGreaterThan(10 * plain.recommended);
  expect(plain.added.filter((id) => first.includes(Number(id.slice(1))))).toEqual([]);
});

test('on independent noise it scores within the closed forms, and finds nothing better than random', () => {
  const random = randomStream(2);
  const result = run(
    networkOf(sensors, 1500, () => randomNormal(random)),
    { seeds: indices(6) },
  );
  // Half of the sensors have no error. The rest have at best that of a mean of ten, and at worst
  // that of copying one neighbour.
  const errorFrom = (count) => 0.5 * Math.sqrt((2 / Math.PI) * (1 + 1 / count));
  expect(result.random).toBeGreaterThan(0.98 * errorFrom(10));
  expect(result.random).toBeLessThan(errorFrom(1));
  expect(result.beatsRandom).toBe(false);
  expect(result.verdict).toMatch(/(no|not shown to do) better than random/);
});

test('leaves out silent sensors only when asked, and refuses too small a network', () => {
  const noisy = noisyWave(1);
  const network = networkOf(sensors, 100, (step, site, at) =>
    at < 4 && step > 75 ? NaN : noisy(step, site),
  );
  expect(run(network, { seeds: [0] })).toMatchObject({
    quarter: 5,
    notes: [expect.stringMatching(/4 sensors are silent/)],
  });
  expect(run(network, { seeds: [0], reportingOnly: true }).quarter).toBe(4);
  expect(() => run(networkOf(sensors.slice(0, 7), 20), {})).toThrow(/needs 8, and there are 7/);
});

test('the farthest point halves the widest gap', () => {
  const [first, ...candidates] = indices(9).map((at) => ({
    id: `${at}`,
    position: { lat: 0, lon: at },
  }));
  const chosen = farthestPoints({ network: networkOf([first], 1), candidates, count: 2 });
  expect(chosen.map(({ id }) => id)).toEqual(['8', '4']);
});

test('the interval is that of a paired t test', () => {
  const runsOf = (errors) =>
    errors.map((recommended) => ({ recommended, random: 1, farthest: 1, expected: 1 }));
  // R: t.test(c(0.7, 0.8, 0.9, 0.7, 0.8, 0.9))$conf.int
  const clear = judge(runsOf([0.7, 0.8, 0.9, 0.7, 0.8, 0.9]));
  expect(clear.ratioInterval).toEqual([expect.closeTo(0.7061, 3), expect.closeTo(0.8939, 3)]);
  expect(clear.verdict).toContain('20% less error than random ones, and won in 6 of 6');
  expect(judge(runsOf([0.7, 1.2])).verdict).toContain('not shown to do better than random');
  expect(judge(runsOf([1.1, 1.2])).verdict).toContain('does no better than random');
  expect(judge(runsOf([0.5]))).toMatchObject({ beatsRandom: false, spread: null });
});

sharedTest('on AQI-36 the recommendation has at most 0.86 of the error of random', async () => {
  const result = run(await loadSet('aqi36'), {
    seeds: indices(30),
    testMonths: SETS.aqi36.testMonths,
  });
  expect(result.ratio).toBeLessThanOrEqual(0.86);
  expect(result.beatsRandom).toBe(true);
});
