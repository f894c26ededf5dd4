/**
 * What today's sensors leave unexplained. Each site is kriged from its nearest sensors alone, which
 * screen the rest, so the cost does not grow with the network's square. The covariances below are
 * exactly those of that estimator's errors, so they stay positive definite.
 */

import type { Site } from '../../../src-shared/domain/geography.ts';
import { cholesky, dot, solveLower, solveUpper } from '../../numerics/linear-algebra.ts';
import { blockOf } from '../../geostatistics/neighbourhoods.ts';
import { sum } from '../../numerics/statistics.ts';
import { highest, type Field } from './field.ts';

const MOST_NEIGHBOURS = 32;

export interface KrigedSites {
  readonly sites: readonly Site[];
  /** How many sensors each site is kriged from. */
  readonly width: number;
  /** site × width: those sensors, and their weights. */
  readonly neighbours: Uint32Array;
  readonly weights: Float64Array;
  /** site × sensor correlations. */
  readonly towards: Float64Array;
  /** Of each site's error, the nugget included. */
  readonly variances: Float64Array;
}

/** Ordinary kriging from some sensors: turns covariances into weights, and returns the variance. */
function solverFor(field: Field, sensors: Uint32Array): (covariances: Float64Array) => number {
  const size = sensors.length;
  const factor = cholesky(blockOf(field.among, field.sensors.length, sensors), size);
  const ones = new Float64Array(size).fill(1);
  solveLower(factor, size, ones);
  const meanPrecision = sum(ones.map((value) => value * value));
  return (vector) => {
    solveLower(factor, size, vector);
    const missing = 1 - dot(vector, 0, ones, 0, size);
    const explained = dot(vector, 0, vector, 0, size) - missing ** 2 / meanPrecision;
    for (let at = 0; at < size; at++) vector[at] += (missing / meanPrecision) * ones[at];
    solveUpper(factor, size, vector);
    return Math.max(field.nugget, 1 + field.nugget - explained);
  };
}

export function krigeSites(field: Field, sites: readonly Site[]): KrigedSites {
  const count = field.sensors.length;
  const width = Math.min(count, MOST_NEIGHBOURS);
  const towards = field.correlation(sites, field.sensors);
  const neighbours = new Uint32Array(sites.length * width);
  const weights = new Float64Array(sites.length * width);
  const variances = new Float64Array(sites.length);
  let latest: { sensors: Uint32Array; solve: (covariances: Float64Array) => number } | undefined;
  for (let site = 0; site < sites.length; site++) {
    const row = towards.subarray(site * count, (site + 1) * count);
    const sensors = neighbours.subarray(site * width, (site + 1) * width);
    sensors.set(highest(row, width));
    sensors.sort();
    if (!latest?.sensors.every((sensor, at) => sensor === sensors[at])) {
      latest = { sensors, solve: solverFor(field, sensors) };
    }
    const own = weights.subarray(site * width, (site + 1) * width);
    for (let at = 0; at < width; at++) own[at] = row[sensors[at]];
    variances[site] = latest.solve(own);
  }
  return { sites, width, neighbours, weights, towards, variances };
}

/** A site's estimate from the sensors' values, which begin at `start`. */
export function estimateAt(
  { width, neighbours, weights }: KrigedSites,
  site: number,
  values: Float64Array,
  start: number,
): number {
  let total = 0;
  for (let at = site * width; at < (site + 1) * width; at++) {
    total += weights[at] * values[start + neighbours[at]];
  }
  return total;
}

/**
 * from × to: the covariances of the errors. Two sites share a nugget only if they are one object:
 * a sensor then reads the place itself, and not just somewhere very near it.
 */
export function errorCovariances(field: Field, from: KrigedSites, to: KrigedSites): Float64Array {
  const count = field.sensors.length;
  const covariances = field.correlation(from.sites, to.sites);
  const withSensors = new Float64Array(count);
  for (let row = 0, at = 0; row < from.sites.length; row++) {
    for (let sensor = 0; sensor < count; sensor++) {
      withSensors[sensor] =
        from.towards[row * count + sensor] - estimateAt(from, row, field.among, sensor * count);
    }
    for (let column = 0; column < to.sites.length; column++, at++) {
      if (from.sites[row] === to.sites[column]) covariances[at] = 1 + field.nugget;
      covariances[at] -=
        estimateAt(from, row, to.towards, column * count) + estimateAt(to, column, withSensors, 0);
    }
  }
  return covariances;
}
