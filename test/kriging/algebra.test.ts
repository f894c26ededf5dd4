import fc from 'fast-check';
import { inverse, Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { invert, matern, product } from '../../src-main/engines/kernels/wasm/dense.ts';
import { leaveOneOutError } from '../../src-main/geostatistics/fit/leave-one-out.ts';
import { KdTree, Least } from '../../src-main/numerics/kd-tree.ts';
import { minimise } from '../../src-main/numerics/minimise.ts';
import { SparseCholesky } from '../../src-main/numerics/sparse-cholesky.ts';
import { patternOf } from '../../src-main/numerics/sparse-pattern.ts';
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

const flat = (rows) => Float64Array.from(rows.flat());

test('the dense inverse and product agree with ml-matrix, at any size', () => {
  check(70, (size, seed) => {
    const rows = matrixOf(scatteredSites(size, seed));
    expect(largestGap(inverse(rows).to1DArray(), invert(flat(rows)))).toBeLessThan(1e-9);
    const random = randomStream(seed);
    const left = Matrix.rand(seed % 2 ? 1100 : 3, size, { random });
    const right = Matrix.rand(size, 1 + (seed % 71), { random });
    const found = product(flat(left.to2DArray()), flat(right.to2DArray()), size);
    expect(largestGap(left.mmul(right).to1DArray(), found)).toBeLessThan(1e-12);
  });
});

test('a matrix that is not positive definite is refused', () => {
  expect(() => invert(Float64Array.of(1, 2, 2, 1))).toThrow(/positive definite/);
});

test('the Matérn kernel matches its formula to 13 digits, and is 0 far away and for NaN', () => {
  const ranges = [0, ...indices(200).map((at) => 1e-6 * 1.1 ** at)];
  const points = flat([...ranges, 1e9, NaN].map((h) => [0, 2 * h, 0]));
  const found = matern(points, new Float64Array(3), { variance: 3, rangeKm: 2, smoothness: 0.5 });
  const ratios = ranges.map((h, at) => found[at] / (3 * (1 + h / 2) * Math.exp(-h)));
  expect(
    largestGap(
      ratios,
      ranges.map(() => 1),
    ),
  ).toBeLessThan(1e-13);
  expect([...found.slice(-2)]).toEqual([0, 0]);
});

test('the tree finds what a scan finds, for one point or several, among ties too', () => {
  check(400, (size, seed) => {
    const random = randomStream(seed);
    const draw = () => [0, 0, 0].map(() => (seed % 2 ? random() : Math.floor(3 * random())));
    const [points, sought] = [size, 1 + (seed % 5)].map((count) => indices(count).map(draw));
    const away = points.map((a) =>
      Math.min(...sought.map((b) => Math.hypot(...a.map((value, at) => value - b[at])))),
    );
    const found = new Least(Math.min(size, 1 + (seed % 40)));
    new KdTree(flat(points)).search(flat(sought), 0, sought.length, found);
    expect(
      largestGap(
        found.keys,
        away.toSorted((a, b) => a - b),
      ),
    ).toBeLessThan(1e-12);
    expect(
      largestGap(
        found.keys,
        [...found.items].map((item) => away[item]),
      ),
    ).toBeLessThan(1e-12);
    expect(new Set(found.items).size).toBe(found.items.length);
  });
});

test('the sparse factor gives the inverse for any graph, connected or not', () => {
  check(50, (size, seed) => {
    const random = randomStream(seed);
    const dense = Matrix.eye(size, size, 0.1);
    for (let edge = 0; edge < size * (1 + (seed % 3)); edge++) {
      const [a, b] = [0, 0].map(() => Math.floor(random() * size));
      const difference = Matrix.columnVector(
        indices(size).map((at) => Number(at === a) - Number(at === b)),
      );
      dense.add(difference.mmul(difference.transpose()).mul(random()));
    }
    const entries = dense
      .to2DArray()
      .flatMap((row, from) => row.slice(0, from).map((value, to) => ({ from, to, value })))
      .filter(({ value }) => value);
    const matrix = { diagonal: Float64Array.from(dense.diag()), entries };
    const [factor, expected] = [
      new SparseCholesky(patternOf(size, entries), matrix),
      inverse(dense),
    ];
    const found = [];
    factor.solve(
      indices(size).map((column) => [[column, 1]]),
      (solution) => found.push(...solution),
    );
    expect(largestGap(expected.to1DArray(), found)).toBeLessThan(1e-9);
    const pairs = [...indices(size).map((at) => ({ from: at, to: at })), ...entries];
    expect(
      largestGap(
        pairs.map(({ from, to }) => expected.get(from, to)),
        pairs.map(({ from, to }) => factor.inverseAt(from, to)),
      ),
    ).toBeLessThan(1e-9);
  });
});

test("a lattice's factor grows as n log n, where a band would grow as n√n", () => {
  const side = 128;
  const links = indices(side * side).flatMap((from) =>
    [from % side > 0 ? from - 1 : -1, from - side].flatMap((to) => (to < 0 ? [] : { from, to })),
  );
  expect(patternOf(side * side, links).rows.length).toBeLessThan(side ** 3 / 4);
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
    const system = new KrigingSystem(flat(matrixOf(sensors)));
    const towards = Float64Array.from(sensors, (sensor) => covarianceOf(sensor, target));
    const {
      weights,
      variances: [variance],
    } = system.weigh(towards, Float64Array.of(1.05), [0.05]);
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

test('the slope of the leave-one-out error is that of finite differences, with gaps and units', () => {
  check(12, (count, seed) => {
    const [size, random] = [count + 3, randomStream(seed)];
    const readings = new Float32Array(9 * size).map(() => (random() < 0.3 ? NaN : random()));
    const units = new Float64Array(size).map(() => 1 + random());
    const [matrix, change] = [seed, seed + 1].map((one) =>
      flat(matrixOf(scatteredSites(size, one))),
    );
    const errorAt = (step) => {
      const system = new KrigingSystem(matrix.map((value, at) => value + step * change[at]));
      return leaveOneOutError(
        { system, sensors: indices(size), residents: count },
        readings,
        units,
      );
    };
    const slope = errorAt(0)
      .sensitivity()
      .reduce((total, value, at) => total + value * change[at], 0);
    expect(slope).toBeCloseTo((errorAt(1e-7).total - errorAt(-1e-7).total) / 2e-7, 5);
  });
});

test('the search finds the floor of a narrow valley in twenty dimensions, and stops at a bound', () => {
  const best = indices(20).map((at) => Math.sin(at));
  const hessian = new Matrix(matrixOf(scatteredSites(20)));
  const parameters = [...best, -5].map(() => ({ start: 0, min: -3, max: 3, scale: 1 }));
  const evaluate = (point) => {
    const away = Matrix.columnVector(best.map((value, at) => point[at] - value));
    const slopes = hessian.mmul(away);
    const gradient = () => Float64Array.of(...slopes.to1DArray(), point[20] + 5);
    return { loss: (away.dot(slopes) + (point[20] + 5) ** 2) / 2, gradient };
  };
  expect(largestGap([...best, -3], minimise(parameters, evaluate, 1e-12).point)).toBeLessThan(1e-4);
});
