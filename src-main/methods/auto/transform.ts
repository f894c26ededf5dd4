import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Network } from '../../network/network.ts';
import { capacityScaling, scaledReadings, unscale } from '../../network/scaling.ts';
import type { StepRange } from '../../network/steps.ts';

/** Keeps the sign, so that it can be undone for an estimate below zero. NaN stays NaN. */
export function raised(value: number, power: number): number {
  if (power === 1) return value;
  const size = Math.abs(value);
  return (
    Math.sign(value) * (power === 0.5 ? Math.sqrt(size) : power === 2 ? size * size : size ** power)
  );
}

/** step × sensor: shares of any capacity, raised to a power. */
export function transformed(network: Network, power: number, range: StepRange): Float32Array {
  const readings = scaledReadings(network, capacityScaling(network), range);
  for (let at = 0; at < readings.length; at++) readings[at] = raised(readings[at], power);
  return readings;
}

/** Turns step × target estimates of `transformed` readings back into the data's units, in place. */
export function untransform(
  values: Float32Array,
  network: Network,
  power: number,
  targets: readonly Site[],
): Float32Array {
  for (let at = 0; at < values.length; at++) values[at] = raised(values[at], 1 / power);
  return unscale(values, capacityScaling(network), targets);
}
