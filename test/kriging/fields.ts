import { Matrix, CholeskyDecomposition } from 'ml-matrix';
import { fitPredictor } from '../../src-main/uncertainty/predictor.ts';
import { stepCount } from '../../src-main/network/network.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { greatCircleKm } from '../../src-main/network/sphere.ts';
import { networkOf, problemOf, quietly, scatteredSites } from '../support/networks.ts';

export const NINETY = { level: 0.9, limit: null };
export const site = (id, lat, lon) => ({ id, position: { lat, lon } });
export const whole = (network) => ({ start: 0, end: stepCount(network) });

/** step × site draws of a Gaussian field, independent from step to step. */
export function drawField(sites, steps, covarianceOf, seed = 1) {
  const covariance = new Matrix(sites.map((a) => sites.map((b) => covarianceOf(a, b))));
  const factor = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  const random = randomStream(seed, 7);
  const noise = Matrix.zeros(steps, sites.length).apply(function (row, column) {
    this.set(row, column, randomNormal(random));
  });
  return noise.mmul(factor.transpose()).to2DArray();
}

/** The product's own terms for `exponential`, or for the Matérn model. */
export const termsOf = (rangeKm, nugget, smoothness = 0) => [
  { kind: 'distance', variance: 1, rangeKm, smoothness },
  { kind: 'nugget', variance: nugget },
];

export const exponential = (rangeKm, nugget) => (a, b) =>
  Math.exp(-greatCircleKm(a.position, b.position) / rangeKm) + (a === b ? nugget : 0);

/** A network of `count` sensors, and a second one of the same field that it knows nothing of. */
export function simulated(
  count,
  steps,
  { shape = (value) => value, covariance = exponential(10, 0.1), seed = 1 } = {},
) {
  const sites = scatteredSites(count + 60, seed);
  const field = drawField(sites, steps, covariance, seed);
  const part = (start, end) =>
    networkOf(sites.slice(start, end), steps, (step, _, at) =>
      shape(field[step][start + at], step, start + at),
    );
  return { network: part(0, count), hidden: part(count, sites.length) };
}

export async function estimatorFor(method, network, targets, options = NINETY) {
  return (await fitPredictor(method, problemOf(network), quietly)).prepare(
    network,
    targets,
    options,
  );
}

export function shareOf(values, test) {
  return values.filter(test).length / values.length;
}

export function meanError(estimates, truths) {
  return (
    truths.reduce((total, truth, at) => total + Math.abs(truth - estimates[at]), 0) / truths.length
  );
}

export function largestGap(values, others) {
  return Array.from(values).reduce(
    (most, value, at) => Math.max(most, Math.abs(value - others[at])),
    0,
  );
}

/** Sites without positions, each joined to the next. */
export function chain(count, prefix = 'n') {
  const sites = Array.from({ length: count }, (_, at) => ({
    id: `${prefix}${at}`,
    position: null,
  }));
  const edges = sites.slice(1).map(({ id }, at) => ({ from: sites[at].id, to: id, value: 1 }));
  return { sites, edges };
}
