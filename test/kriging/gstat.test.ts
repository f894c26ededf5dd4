import { describe, expect, test } from 'vitest';
import { krigingModel } from '../../src-main/methods/kriging.ts';
import { fieldOf } from '../../src-main/geostatistics/field.ts';
import { patchesFor } from '../../src-main/geostatistics/patches.ts';
import golden from '../fixtures/gstat/kriging.json' with { type: 'json' };
import { networkOf } from '../support/networks.ts';
import { largestGap, site, termsOf, whole } from './fields.ts';

const sitesOf = ({ lat, lon }, prefix) => lat.map((north, at) => site(prefix + at, north, lon[at]));
const [sensors, targets] = [sitesOf(golden.sensors, 's'), sitesOf(golden.targets, 't')];
const network = networkOf(
  sensors,
  3,
  (step, _, at) => golden.readings[step * sensors.length + at] ?? NaN,
);

describe.each([
  ['exponential', 0],
  ['matern', 1],
])("gstat's %s model, at steps with 0, 2 and 11 gaps", (name, smoothness) => {
  const covariance = termsOf(80, 0.1, smoothness);
  const [patch] = patchesFor(fieldOf(network, covariance), targets);
  const eachStep = (read) =>
    [0, 1, 2].flatMap((step) => {
      patch.system.load(network.values, step * sensors.length, patch.sensors);
      return read();
    });

  test('gives the same estimates', () => {
    const model = krigingModel({ byDistance: covariance, byRoad: null });
    const estimates = model.prepare(network, targets)(whole(network));
    expect(largestGap(golden[name].estimates, estimates)).toBeLessThan(1e-5);
  });

  test('gives the same variances', () => {
    const variances = eachStep(() =>
      targets.map(
        (_, at) =>
          patch.variances[at] + patch.system.gapVariance(patch.weights, at * sensors.length),
      ),
    );
    expect(largestGap(golden[name].variances, variances)).toBeLessThan(1e-9);
  });

  test('gives the same leave-one-out errors and variances', () => {
    const pairs = eachStep(() => {
      const [errors, variances] = [0, 0].map(() => new Float64Array(sensors.length));
      patch.system.leaveOneOut(errors, variances);
      return [...errors].flatMap((error, at) =>
        Number.isNaN(error) ? [] : [[error, variances[at]]],
      );
    });
    expect(
      largestGap(
        golden[name].leftOutErrors,
        pairs.map(([error]) => error),
      ),
    ).toBeLessThan(1e-8);
    expect(
      largestGap(
        golden[name].leftOutVariances,
        pairs.map(([, variance]) => variance),
      ),
    ).toBeLessThan(1e-9);
  });
});
