import { mersenneTwister } from '../numerics/random.ts';
import { indices } from '../numerics/statistics.ts';

/** One draw for each sensor, in the order of the readings' columns: the KITS paper's splits. */
export function sensorDraws(sensors: number, seed: number): number[] {
  return Array.from({ length: sensors }, mersenneTwister(seed));
}

export function randomlyHidden(sensors: number, missingRatio: number, seed: number): number[] {
  const draws = sensorDraws(sensors, seed);
  return indices(sensors).filter((sensor) => draws[sensor] < missingRatio);
}
