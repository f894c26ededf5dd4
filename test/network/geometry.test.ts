import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellAt, cellCentre } from '../../src-shared/domain/raster.ts';
import { insideTest } from '../../src-main/network/area.ts';
import { roadDistances } from '../../src-main/network/distances.ts';
import { graphOf } from '../../src-main/network/graph.ts';
import { cellMetresFor, extentAround, gridOver, sizeMetres } from '../../src-main/network/grid.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import { networkOf } from '../support/networks.ts';

const at = (id, lat, lon) => ({ id, position: { lat, lon } });
const DEGREE_KM = (6371.0088 * Math.PI) / 180;

test('great-circle distances are arcs of the mean Earth, also across 180°', () => {
  expect(greatCircleKm({ lat: 0, lon: 0 }, { lat: 90, lon: 0 })).toBeCloseTo(90 * DEGREE_KM, 6);
  expect(greatCircleKm({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 })).toBeCloseTo(DEGREE_KM, 6);
});

test('a graph from positions is the thresholded Gaussian of the distances', () => {
  const sensors = [at('a', 0, 0), at('b', 0, 1), at('c', 0, 3)];
  // The matrix holds 0 three times, and 1, 2 and 3 degrees twice each.
  const variance = 28 / 9 - (12 / 9) ** 2;
  const near = expect.closeTo(Math.exp(-1 / variance), 6);
  expect([...graphOf(networkOf(sensors, 1), sensors).weights]).toEqual([
    0,
    near,
    0,
    near,
    0,
    0,
    0,
    0,
    0,
  ]);
});

test('listed weights keep their direction, and road distances are shortest paths', () => {
  const sensors = ['a', 'b', 'c', 'd'].map((id) => ({ id, position: null }));
  const edges = [
    ['a', 'b', 0.5],
    ['b', 'c', 0.25],
    ['a', 'c', 1],
  ].map(([from, to, value]) => ({ from, to, value }));
  const weighted = networkOf(sensors, 1, () => 1, { roads: { kind: 'weight', edges } });
  expect([...graphOf(weighted, sensors.slice(0, 2)).weights]).toEqual([0, 0.5, 0, 0]);
  expect([...roadDistances({ kind: 'distance', edges }, [sensors[2]], sensors)]).toEqual([
    0.75,
    0.25,
    0,
    Infinity,
  ]);
});

test('an area has holes, and may cross 180°', () => {
  const square = (west, east, side) => [
    [west, -side],
    [east, -side],
    [east, side],
    [west, side],
  ];
  const isInside = insideTest([[square(178, -178, 2), square(179.5, -179.5, 0.5)]]);
  expect([179, -179, 180, 0].map((lon) => isInside({ lat: 0, lon }))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('sensors either side of 180° get one local grid, and a stray does not stretch it', () => {
  const positions = [179.9, -179.9, 179.95, -179.97].map((lon, row) => ({
    lat: -17 + row / 100,
    lon,
  }));
  const extent = extentAround([...positions, { lat: 0, lon: 0 }]);
  expect(sizeMetres(extent)[0]).toBeLessThan(30_000);
  const grid = gridOver(extent, 500);
  for (const position of positions) {
    expect(greatCircleKm(cellCentre(grid, cellAt(grid, position)), position)).toBeLessThan(0.36);
  }
});

test('the cell size offered for a number of cells never exceeds it', () => {
  const side = fc.double({ min: 1e-3, max: 20, noNaN: true });
  fc.assert(
    fc.property(side, side, fc.integer({ min: 10, max: 1e6 }), (east, north, cells) => {
      const extent = { west: 0, south: 0, east, north };
      const { columns, rows } = gridOver(extent, cellMetresFor(extent, cells));
      expect(columns * rows).toBeLessThanOrEqual(cells);
    }),
    { seed: 1 },
  );
});
