import { inverse, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { gltl } from '../../src-main/methods/neural/comparison/gltl.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import { deviation, indices, mean } from '../../src-main/numerics/statistics.ts';
import { largestDifference } from '../engines/support.ts';
import { networkOf, problemOf, quietly, scatteredSites, wave } from '../support/networks.ts';

const STEPS = 60;
const WHOLE = { start: 0, end: STEPS };
const TARGETS = scatteredSites(6, 2, 't');

/** Noise has full rank, so the limit on the rank matters. */
function noiseAt(sensors) {
  const random = randomStream(5);
  return networkOf(scatteredSites(sensors), STEPS, () => randomNormal(random), { places: TARGETS });
}

const fit = (network, preset) => gltl.fit(problemOf(network, { settings: { preset } }), quietly);

/** J + μL and JX with the authors' μ and ρ, and the way from a solution to the targets' series. */
function objectiveOf({ sensors, values }) {
  const sites = [...sensors, ...TARGETS];
  const km = sites.map((from) => sites.map((to) => greatCircleKm(from.position, to.position)));
  const similarity = new Matrix(km).div(-0.5 * deviation(km.flat())).exp();
  const laplacian = Matrix.diag(similarity.sum('row')).sub(similarity);
  const observed = Matrix.diag(sites.map((_, node) => Number(node < sensors.length)));
  const level = mean(values);
  const readings = Matrix.from1DArray(STEPS, sensors.length, values).sub(level).transpose();
  const rows = indices(sites.length).slice(sensors.length);
  return {
    system: observed.add(laplacian.mul(5 / laplacian.max())),
    data: Matrix.zeros(sites.length, STEPS).setSubMatrix(readings, 0, 0),
    atTargets: (solution) => solution.subMatrixRow(rows).add(level).transpose().to1DArray(),
  };
}

test('with no more sensors than its rank, GLTL gives (J + μL)⁻¹JX', async () => {
  const network = noiseAt(8);
  const { system, data, atTargets } = objectiveOf(network);
  const found = (await fit(network, 'paper')).prepare(network, TARGETS)(WHOLE);
  expect(largestDifference(found, atTargets(inverse(system).mmul(data)))).toBeLessThan(1e-5);
});

test('with more, it gives what nine greedy additions of rank one do', async () => {
  const network = noiseAt(14);
  const { system, data, atTargets } = objectiveOf(network);
  // Any square root of the system serves; the symmetric one shares no code with the method.
  const { leftSingularVectors: axes, diagonal } = new SingularValueDecomposition(system);
  const unroot = axes
    .mmul(Matrix.diag(diagonal.map((value) => value ** -0.5)))
    .mmul(axes.transpose());
  const [residual, solution] = [unroot.mmul(data), Matrix.zeros(data.rows, STEPS)];
  for (let addition = 0; addition < 9; addition++) {
    const best = new SingularValueDecomposition(
      residual.transpose(),
    ).rightSingularVectors.getColumnVector(0);
    const explained = best.mmul(best.transpose()).mmul(residual);
    solution.add(unroot.mmul(explained));
    residual.sub(explained);
  }
  const found = (await fit(network, 'paper')).prepare(network, TARGETS)(WHOLE);
  expect(largestDifference(found, atTargets(solution))).toBeLessThan(1e-5);
  expect(largestDifference(found, atTargets(inverse(system).mmul(data)))).toBeGreaterThan(1e-2);
});

test("on a smooth field, tuning beats the authors' setting at sites off the graph", async () => {
  const network = networkOf(scatteredSites(30), STEPS);
  const truth = networkOf(TARGETS, STEPS, wave).values;
  const errorOf = async (preset) => {
    const estimates = (await fit(network, preset)).prepare(network, TARGETS)(WHOLE);
    return mean(truth.map((reading, at) => Math.abs(reading - estimates[at])));
  };
  expect(await errorOf('standard')).toBeLessThan(0.7 * (await errorOf('paper')));
});

test('an estimate does not depend on which other sites are asked for', async () => {
  const network = noiseAt(14);
  const model = await fit(network, 'paper');
  const grid = scatteredSites(400, 3, 'cell');
  const first = { start: 0, end: 1 };
  expect(model.prepare(network, grid)(first).at(-1)).toBeCloseTo(
    model.prepare(network, grid.slice(-1))(first)[0],
    6,
  );
});
