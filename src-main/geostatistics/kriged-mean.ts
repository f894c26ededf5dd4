import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { capacityScaling, scaledReadings, unscale } from '../network/scaling.ts';
import { chunksOf } from '../network/steps.ts';
import type { Estimator } from '../methods/method.ts';
import { meanOfReporting } from '../methods/baselines.ts';
import type { FittedCovariance } from './covariance.ts';
import { byCovariance } from './krige.ts';
import { dot } from '../numerics/linear-algebra.ts';
import { patchesFor, type Patch } from './patches.ts';

const CHUNK_CELLS = 2 ** 20;

/** Adds each step's filled readings to `totals`, and returns how many steps have any reading. */
function addSteps(
  { system, sensors }: Patch,
  readings: Float32Array,
  width: number,
  totals: Float64Array,
): number {
  let steps = 0;
  for (let start = 0; start < readings.length; start += width) {
    if (system.load(readings, start, sensors) === 0) {
      system.values.fill(meanOfReporting(readings.subarray(start, start + width)));
    }
    if (Number.isNaN(system.values[0])) continue;
    for (let sensor = 0; sensor < totals.length; sensor++) totals[sensor] += system.values[sensor];
    steps++;
  }
  return steps;
}

/** One row: kriging's mean over a range's steps with data. It is linear, so the sensors are averaged first. */
export function krigedMean(
  network: Network,
  fitted: FittedCovariance,
  targets: readonly Site[],
): Estimator {
  const width = network.sensors.length;
  const scaling = capacityScaling(network);
  return byCovariance(network, fitted, targets, (covariance, sites) => (range) => {
    const tallies = patchesFor(network, covariance, sites).map((patch) => ({
      patch,
      totals: new Float64Array(patch.system.size),
      steps: 0,
    }));
    for (const chunk of chunksOf([range], Math.ceil(CHUNK_CELLS / width))) {
      const readings = scaledReadings(network, scaling, chunk);
      for (const tally of tallies)
        tally.steps += addSteps(tally.patch, readings, width, tally.totals);
    }
    const means = new Float32Array(sites.length);
    for (const { patch, totals, steps } of tallies) {
      patch.targets.forEach((target, row) => {
        means[target] = dot(patch.weights, row * totals.length, totals, 0, totals.length) / steps;
      });
    }
    return unscale(means, scaling, sites);
  });
}
