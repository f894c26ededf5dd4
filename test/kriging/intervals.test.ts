import { describe, expect, test } from 'vitest';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';
import { ratiosOf } from '../../src-main/uncertainty/ratios.ts';
import { fitPredictor, restorePredictor } from '../../src-main/uncertainty/predictor.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { indices, mean, quantileOfSorted } from '../../src-main/numerics/statistics.ts';
import { networkOf, problemOf, quietly, scatteredSites, wave } from '../support/networks.ts';
import { estimatorFor, largestGap, NINETY, shareOf, simulated, whole } from './fields.ts';

const coverageOf = ({ lower, upper }, truths) =>
  shareOf(truths, (truth, at) => lower[at] <= truth && truth <= upper[at]);

describe('on a field whose odd steps are five times rougher', () => {
  const { network, hidden } = simulated(40, 300, {
    shape: (value, step) => 100 + value * (step % 2 ? 5 : 1),
  });

  test.each([
    ['kriging', 0.9],
    ['kriging', 0.5],
    ['idw', 0.9],
    ['mean', 0.9],
  ])('%s holds the share %d of readings at new sites, calm or rough', async (method, level) => {
    const estimator = await estimatorFor(method, network, hidden.sensors, { level, limit: null });
    const { lower, upper } = estimator.series(whole(network));
    for (const parity of [0, 1]) {
      const pick = (values) => values.filter((_, at) => Math.floor(at / 60) % 2 === parity);
      const coverage = coverageOf({ lower: pick(lower), upper: pick(upper) }, pick(hidden.values));
      expect(Math.abs(coverage - level)).toBeLessThan(0.04);
    }
  });

  test('a limit is exceeded about as often as the chance says', async () => {
    const estimator = await estimatorFor('kriging', network, hidden.sensors, {
      level: 0.9,
      limit: 100.5,
    });
    const { exceedance } = estimator.series(whole(network));
    const bins = Map.groupBy(indices(exceedance.length), (at) =>
      Math.min(4, Math.floor(exceedance[at] * 5)),
    );
    expect(bins.size).toBe(5);
    for (const cells of bins.values()) {
      const happened = shareOf(cells, (at) => hidden.values[at] > 100.5);
      expect(Math.abs(happened - mean(cells.map((at) => exceedance[at])))).toBeLessThan(0.04);
    }
  });
});

test("a trained network's intervals hold at new sites too", async () => {
  const { network, hidden } = simulated(24, 200);
  const problem = problemOf(network, { settings: { overrides: { steps: 150 } } });
  const predictor = await fitPredictor('kits', problem, quietly);
  const estimates = predictor.prepare(network, hidden.sensors, NINETY).series(whole(network));
  expect(Math.abs(coverageOf(estimates, hidden.values) - 0.9)).toBeLessThan(0.06);
});

test('a few sensors that each err in their own way still cover a new one', () => {
  const random = randomStream(3);
  const sensor = () => {
    const size = Math.exp(0.7 * randomNormal(random));
    return indices(60).map(() => Math.abs(size * randomNormal(random)));
  };
  const coverages = indices(600).map(() => {
    const bound = quantileOfSorted(ratiosOf(indices(6).map(sensor)), 0.9);
    return shareOf(indices(5).flatMap(sensor), (ratio) => ratio <= bound);
  });
  // The plain quantile of the six would cover 0.88.
  expect(Math.abs(mean(coverages) - 0.9)).toBeLessThan(0.015);
});

describe('the mean over a period', () => {
  const widthOf = ({ lower, upper }) => mean(upper.map((bound, at) => bound - lower[at]));

  test.each([
    ['shrinks where errors come and go', 0, [0, 0.2]],
    ['stays wide where each site has an offset of its own', 3, [0.7, 1.2]],
  ])('has an interval that %s', async (_, offsetSize, [least, most]) => {
    const shape = (value, _, at) => value + offsetSize * randomNormal(randomStream(at));
    const { network, hidden } = simulated(50, 256, { shape });
    const estimator = await estimatorFor('kriging', network, hidden.sensors);
    const means = estimator.mean(whole(network));
    const truths = indices(60).map((column) =>
      mean(hidden.values.filter((_, at) => at % 60 === column)),
    );
    const shrinkage = widthOf(means) / widthOf(estimator.series(whole(network)));
    expect(shrinkage).toBeGreaterThan(least);
    expect(shrinkage).toBeLessThan(most);
    expect(coverageOf(means, truths)).toBeGreaterThan(0.78);
  });

  test('is close to the full mean where it is sampled', async () => {
    const network = networkOf(scatteredSites(10), 1500, (step, sensor) =>
      step % 9 ? wave(step, sensor) : NaN,
    );
    const cells = scatteredSites(5000, 2, 'cell');
    const predictor = await fitPredictor('idw', problemOf(network), quietly);
    const meanAt = (sites) =>
      predictor.prepare(network, sites, NINETY).mean(whole(network)).estimate;
    const gap = largestGap(meanAt(cells.slice(0, 20)), meanAt(cells));
    expect(gap).toBeGreaterThan(0);
    // A plain sample of as many steps would be off by about 1.
    expect(gap).toBeLessThan(0.31);
  });
});

test('declared limits bound the estimates, the intervals and the chances', async () => {
  const network = networkOf(scatteredSites(10), 60, wave, { limits: { min: 40, max: 60 } });
  const at = async (limit) =>
    (await estimatorFor('kriging', network, scatteredSites(5, 2), { level: 0.9, limit })).series(
      whole(network),
    );
  const { estimate, lower, upper, exceedance } = await at(60);
  const all = [...estimate, ...lower, ...upper];
  expect([Math.min(...all), Math.max(...all)]).toEqual([40, 60]);
  expect(new Set(exceedance)).toEqual(new Set([0]));
  expect(new Set((await at(39)).exceedance)).toEqual(new Set([1]));
});

test.each(['kriging', 'auto', 'knn'])(
  'a stored %s predictor gives the same estimates',
  async (method) => {
    const { network, hidden } = simulated(12, 400, { shape: (value) => Math.exp(value) });
    const fitted = await fitPredictor(method, problemOf(network), quietly);
    const restored = await restorePredictor(fromWire(toWire(fitted.state)), { engine: 'auto' });
    const [first, second] = [fitted, restored].map((predictor) => {
      const estimator = predictor.prepare(network, [...hidden.sensors], { level: 0.8, limit: 2 });
      return [
        estimator.series({ start: 0, end: 30 }),
        estimator.mean(whole(network)),
        predictor.model.explanation,
      ];
    });
    expect(second).toEqual(first);
  },
);

test('a damaged stored predictor is refused with a remedy', async () => {
  await expect(restorePredictor({ method: 'kriging' }, { engine: 'auto' })).rejects.toThrow(
    /Train it again/,
  );
});
