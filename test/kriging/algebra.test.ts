import fc from 'fast-check';
import { inverse, Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import {
  cholesky,
  invert,
  solveLower,
  solveUpper,
} from '../../src-main/numerics/linear-algebra.ts';
import { minimise } from '../../src-main/numerics/minimise.ts';
import { SparseCholesky } from '../../src-main/numerics/sparse-cholesky.ts';
import { KrigingSystem } from '../../src-main/geostatistics/system.ts';
import { randomStream } from '../../src-main/numerics/random.ts';
import { indices } from '../../src-main/numerics/statistics.ts';
import { scatteredSites } from '../support/networks.ts';
import { exponential, largestGap } from './fields.ts';

const check = (most, property) =>
  fc.assert(fc.property(fc.integer({ min: 1, max: most }), fc.nat(), property), {
    seed: 1,
    numRuns: 40,
  });
const covarianceOf = exponential(10, 0.05);
const matrixOf = (sites) => sites.map((a) => sites.map((b) => covarianceOf(a, b)));

test('the dense inverse and solves agree with ml-matrix', () => {
  check(25, (size, seed) => {
    const rows = matrixOf(scatteredSites(size, seed));
    const flat = Float64Array.from(rows.flat());
    expect(largestGap(inverse(rows).to1DArray(), invert(flat, size))).toBeLessThan(1e-9);
    const vector = Float64Array.from(indices(size));
    const factor = cholesky(flat, size);
    solveLower(factor, size, vector);
    solveUpper(factor, size, vector);
    expect(
      largestGap(solve(rows, Matrix.columnVector(indices(size))).to1DArray(), vector),
    ).toBeLessThan(1e-8);
  });
});

test('a matrix that is not positive definite is refused', () => {
  expect(() => cholesky(Float64Array.of(1, 2, 2, 1), 2)).toThrow(/positive definite/);
});

test('the sparse factor gives the inverse for any graph, connected or not', () => {
  check(30, (size, seed) => {
    const random = randomStream(seed);
    const dense = Matrix.eye(size, size, 0.1);
    for (let edge = 0; edge < size; edge++) {
      const [a, b] = [0, 0].map(() => Math.floor(random() * size));
      const difference = Matrix.columnVector(
        indices(size).map((at) => Number(at === a) - Number(at === b)),
      );
      dense.add(difference.mmul(difference.transpose()).mul(random()));
    }
    const rows = dense
      .to2DArray()
      .map((row) => new Map([...row.entries()].filter(([, value]) => value)));
    const [factor, expected] = [new SparseCholesky(rows), inverse(dense)];
    const found = indices(size).flatMap((column) =>
      indices(size).map(factor.inverseColumn(column)),
    );
    expect(largestGap(expected.to1DArray(), found)).toBeLessThan(1e-9);
    expect(
      largestGap(
        expected.diag(),
        indices(size).map((at) => factor.inverseDiagonal(at)),
      ),
    ).toBeLessThan(1e-9);
  });
});

/** The textbook system, with its Lagrange multiplier. */
function freshSolve(sensors, readings, target) {
  const bordered = [...matrixOf(sensors).map((row) => [...row, 1]), [...sensors.map(() => 1), 0]];
  const towards = Matrix.columnVector([
    ...sensors.map((sensor) => covarianceOf(sensor, target)),
    1,
  ]);
  const weights = solve(bordered, towards);
  return { estimate: weights.dot([...readings, 0]), variance: 1.05 - weights.dot(towards) };
}

test('any run of gap patterns gives what a fresh solve of each gives', () => {
  check(50, (size, seed) => {
    const random = randomStream(seed);
    const [target, ...sensors] = scatteredSites(size + 1, seed);
    const system = new KrigingSystem(Float64Array.from(matrixOf(sensors).flat()), size);
    const weights = new Float64Array(size);
    const towards = Float64Array.from(sensors, (sensor) => covarianceOf(sensor, target));
    const variance = system.weigh(towards, 1.05, weights);
    for (const gapShare of [0.2, 1, 0.8, 0, 0.5]) {
      const readings = Float32Array.from(sensors, () => (random() < gapShare ? NaN : random()));
      const reports = (_, at) => !Number.isNaN(readings[at]);
      const reporting = system.load(readings, 0, Uint32Array.from(indices(size)));
      expect(reporting).toBe(sensors.filter(reports).length);
      if (reporting === 0) continue;
      const expected = freshSolve(sensors.filter(reports), readings.filter(reports), target);
      expect(Matrix.rowVector([...weights]).dot([...system.values])).toBeCloseTo(
        expected.estimate,
        9,
      );
      const ratio = (variance + system.gapVariance(weights, 0)) / expected.variance;
      expect(Math.abs(ratio - 1)).toBeLessThan(size - reporting > 16 ? 0.05 : 1e-9);
    }
  });
});

test('the search finds a minimum, and stops at a bound', () => {
  const axis = { start: 0, min: -3, max: 3, stride: 1 };
  const { point } = minimise([axis, axis], ([x, y]) => 1 + (x - 1.75) ** 2 + (y + 5) ** 2);
  expect(point).toEqual([1.75, -3]);
});
