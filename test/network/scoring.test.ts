import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ErrorTally } from '../../src-main/network/metrics.ts';
import { lengthOf, stepsOf } from '../../src-main/network/steps.ts';
import { splitTime } from '../../src-main/network/time-split.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';

function metricsOf(truths, estimates) {
  const tally = new ErrorTally();
  truths.forEach((truth, at) => tally.add(truth, estimates[at]));
  return tally.metrics();
}

const hours = (steps) => networkOf(scatteredSites(1), steps).time;

test('the metrics match a worked case', () => {
  expect(metricsOf([0, 2, 4], [1, 2, 1])).toEqual({
    mae: 4 / 3,
    bias: -2 / 3,
    mape: (0 + 3 / 4) / 2,
    mre: 4 / 6,
    rmse: Math.sqrt(10 / 3),
    r2: 1 - 10 / 8,
  });
});

test('an undefined metric is null', () => {
  expect(metricsOf([7, 7], [7, 8]).r2).toBeNull();
  expect(metricsOf([0, 0], [1, 1])).toMatchObject({ mae: 1, mape: null, mre: null });
  expect(Object.values(metricsOf([], []))).toEqual(Array(6).fill(null));
});

test('time splits 70/10/20 in order', () => {
  expect(splitTime(hours(100))).toEqual({
    training: [{ start: 0, end: 70 }],
    validation: [{ start: 70, end: 80 }],
    test: [{ start: 80, end: 100 }],
  });
});

test('test months are tested, with validation just before each', () => {
  const { validation, test } = splitTime(hours(366 * 24), [3, 12]);
  expect(test).toEqual([
    { start: 60 * 24, end: 91 * 24 },
    { start: 335 * 24, end: 366 * 24 },
  ]);
  expect(validation.map(({ end }) => end)).toEqual([60 * 24, 335 * 24]);
  expect(lengthOf(validation)).toBe(728);
  expect(() => splitTime(hours(48), [6])).toThrow(/No reading falls in the test months 6/);
});

test('every step has exactly one role, and some train and some test', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 300 }), (steps) => {
      const { training, validation, test } = splitTime(hours(steps));
      expect([training, validation, test].flatMap(stepsOf)).toEqual([...Array(steps).keys()]);
      expect(Math.min(lengthOf(training), lengthOf(test))).toBeGreaterThan(0);
    }),
    { seed: 1 },
  );
});
