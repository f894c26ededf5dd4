import type { Prepare } from '../network/estimator.ts';
import { chunksOf } from '../network/steps.ts';
import { withTransform } from '../network/transform.ts';
import { dot } from '../numerics/linear-algebra.ts';
import type { FittedCovariance } from './covariance.ts';
import { byField, loadStep } from './krige.ts';
import { patchesFor, type Patch } from './patches.ts';

const CHUNK_CELLS = 2 ** 20;

/** Adds each step's filled readings to `totals`, and returns how many steps have any reading. */
function addSteps(
  patch: Patch,
  readings: Float32Array,
  width: number,
  totals: Float64Array,
): number {
  let steps = 0;
  for (let start = 0; start < readings.length; start += width) {
    const values = loadStep(patch, readings.subarray(start, start + width));
    if (Number.isNaN(values[0])) continue;
    for (let sensor = 0; sensor < totals.length; sensor++) totals[sensor] += values[sensor];
    steps++;
  }
  return steps;
}

/** One row: kriging's mean over a range's steps with data. It is linear, so the sensors are averaged first. */
export function krigedMean(fitted: FittedCovariance): Prepare {
  return withTransform((network, targets, read) =>
    byField(network, fitted, targets, (field, sites) => (range) => {
      const width = network.sensors.length;
      const tallies = patchesFor(field, sites).map((patch) => ({
        patch,
        totals: new Float64Array(patch.system.size),
        steps: 0,
      }));
      for (const chunk of chunksOf([range], Math.ceil(CHUNK_CELLS / width))) {
        const readings = read(chunk);
        for (const tally of tallies)
          tally.steps += addSteps(tally.patch, readings, width, tally.totals);
      }
      const means = new Float32Array(sites.length);
      for (const { patch, totals, steps } of tallies) {
        patch.targets.forEach((target, row) => {
          const total = dot(patch.weights, row * totals.length, totals, 0, totals.length);
          means[target] += (patch.shares[row] * total) / steps;
        });
      }
      return means;
    }),
  );
}
