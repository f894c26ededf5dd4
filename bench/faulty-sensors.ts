/** Simulated networks of 30 sensors with one fault, and the error at 30 places between them. */

import { fitCovariance } from '../src-main/geostatistics/fit-covariance.ts';
import { ordinaryKriging } from '../src-main/geostatistics/krige.ts';
import {
  foldOf,
  selectSensors,
  stepCount,
  wholeSeries,
  type Network,
} from '../src-main/network/network.ts';
import { simulatedCity } from '../src-main/network/simulated-city.ts';
import { indices, meanOfKnown } from '../src-main/numerics/statistics.ts';

export const SENSORS = 30;

/** Each turns a reading into a faulty one. `done` is the share of the fault's period that has passed. */
export const FAULTS = {
  stuck: () => 150,
  unit: (reading) => reading * 1000,
  drift: (reading, done) => reading + 60 * done,
} satisfies Record<string, (reading: number, done: number) => number>;

export function cityWithTargets(seed: number, steps = 720): { network: Network; truth: Network } {
  const city = simulatedCity({ sensors: 2 * SENSORS, steps, gapShare: 0.04, seed });
  const targets = indices(SENSORS).map((at) => SENSORS + at);
  return { network: foldOf(city, targets).visible, truth: selectSensors(city, targets) };
}

/** The period is in shares of the series. Gaps stay gaps. */
export function withFault(
  network: Network,
  sensor: number,
  [from, to]: readonly [number, number],
  fault: (reading: number, done: number) => number,
): Network {
  const values = network.values.slice();
  const [start, end] = [from, to].map((share) => Math.round(share * stepCount(network)));
  for (let step = start; step < end; step++) {
    const at = step * network.sensors.length + sensor;
    if (!Number.isNaN(values[at])) values[at] = fault(values[at], (step - start) / (end - start));
  }
  return { ...network, values };
}

/** The mean absolute error of kriging, fitted to these very readings. */
export function errorAt(truth: Network, network: Network): number {
  const whole = wholeSeries(network);
  const estimates = ordinaryKriging(fitCovariance(network, [whole]))(network, truth.sensors)(whole);
  return meanOfKnown(estimates.map((estimate, at) => Math.abs(estimate - truth.values[at])));
}
