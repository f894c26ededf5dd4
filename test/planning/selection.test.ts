import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { fieldOf } from '../../src-main/geostatistics/field.ts';
import { krigeSites } from '../../src-main/geostatistics/error-covariance.ts';
import { Selection } from '../../src-main/planning/model/selection.ts';
import { termsOf } from '../kriging/fields.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';

const nugget = 0.05;
const covariance = termsOf(6, nugget);
const [candidates, places] = [scatteredSites(7, 2, 'c'), scatteredSites(15, 3, 'p')];

/** From the textbook system, with its Lagrange multiplier, solved by another library. */
function ordinaryKrigingVariance({ between }, sensors, place) {
  const rows = sensors.map((sensor, at) => {
    const row = [...between([sensor], sensors), 1];
    return row.with(at, 1 + nugget);
  });
  const right = Matrix.columnVector([...between([place], sensors), 1]);
  const weights = solve(new Matrix([...rows, [...sensors.map(() => 1), 0]]), right);
  return 1 + nugget - weights.dot(right);
}

function selectionAmong(sensorCount, targets = places) {
  const field = fieldOf(networkOf(scatteredSites(sensorCount), 1), covariance);
  const selection = new Selection(field, krigeSites(field, candidates), krigeSites(field, targets));
  const exact = () => {
    const sensors = [...field.sensors, ...[...selection.chosen].map((at) => candidates[at])];
    return targets.map((place) => ordinaryKrigingVariance(field, sensors, place));
  };
  return { selection, exact };
}

test('variances equal those of ordinary kriging as sensors come and go', () => {
  const { selection, exact } = selectionAmong(9);
  for (const candidate of [3, 6, 0, 3, 5, 6, 1, 3]) {
    const foreseen = [...selection.variancesAfter(candidate)];
    selection.toggle(candidate);
    expect([...selection.variances]).toEqual(foreseen);
    exact().forEach((variance, at) => expect(selection.variances[at]).toBeCloseTo(variance, 10));
  }
});

test('kriging by neighbourhood overstates a variance by under 1%', () => {
  const { selection, exact } = selectionAmong(200, places.slice(0, 5));
  selection.restore([1, 4, 5]);
  exact().forEach((variance, at) => {
    expect(selection.variances[at]).toBeGreaterThan(variance - 1e-10);
    expect(selection.variances[at]).toBeLessThan(1.01 * variance);
  });
});

test('a sensor reads its own site whole, and leaves the nugget just beside it', () => {
  const { selection } = selectionAmong(9, [candidates[2], { ...candidates[2] }]);
  selection.toggle(2);
  expect(selection.variances[0]).toBeCloseTo(0, 12);
  expect(selection.variances[1]).toBeGreaterThan(nugget);
});
