import { expect, test } from 'vitest';
import { idw, knn, mean } from '../../src-main/methods/baselines.ts';
import { networkOf, problemOf, quietly } from '../support/networks.ts';

const along = (lon, capacity) => ({
  id: `at ${lon}`,
  position: { lat: 0, lon: lon / 100 },
  capacity,
});

async function estimates(method, sensors, rows, target) {
  const network = networkOf(sensors, rows.length, (step, _, sensor) => rows[step][sensor]);
  const model = await method.fit(problemOf(network), quietly);
  return [...model.prepare(network, [target])({ start: 0, end: rows.length })];
}

const ROWS = [
  [10, 20, 60],
  [NaN, NaN, 8],
  [NaN, NaN, NaN],
];
const THREE = [along(1), along(2), along(4)];

test('mean uses whoever reports, and gives nothing where nobody does', async () => {
  expect(await estimates(mean, THREE, ROWS, along(0))).toEqual([30, 8, NaN]);
});

test('idw weighs by inverse squared distance, and is finite on a sensor', async () => {
  const expected = (10 + 20 / 4 + 60 / 16) / (1 + 1 / 4 + 1 / 16);
  expect(await estimates(idw, THREE, ROWS, along(0))).toEqual([
    expect.closeTo(expected, 4),
    8,
    NaN,
  ]);
  expect((await estimates(idw, THREE, ROWS, along(2)))[0]).toBeCloseTo(20, 3);
});

test('knn takes the ten nearest', async () => {
  const values = [...Array(14).keys()].map((at) => at + 1);
  expect(
    await estimates(
      knn,
      values.map((lon) => along(lon)),
      [values, values],
      along(0),
    ),
  ).toEqual([5.5, 5.5]);
});

test('readings are shares of capacity where there are capacities', async () => {
  const rows = [
    [5, 50],
    [1, 30],
  ];
  const found = await estimates(mean, [along(1, 10), along(2, 100)], rows, along(0, 40));
  expect(found).toEqual([expect.closeTo(20, 4), expect.closeTo(8, 4)]);
});
