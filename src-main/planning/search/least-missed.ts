import TinyQueue from 'tinyqueue';
import { complement } from '../../network/network.ts';
import { capacityScaling, unitsAt } from '../../network/scaling.ts';
import { sum } from '../../numerics/statistics.ts';
import type { ErrorModel } from '../model/error-model.ts';
import { closestSensors, hindcast } from '../model/reporting.ts';

/** Measures how well a sensor is predicted without the absent ones, in the data's units. */
export function errorMeter({
  network,
  field,
  readings,
}: ErrorModel): (sensor: number, absent: readonly number[]) => number {
  const units = unitsAt(capacityScaling(network), network.sensors);
  return (sensor, absent) =>
    units[sensor] * hindcast(field, readings, sensor, closestSensors(field, sensor, absent)).error;
}

/**
 * Retires, again and again, the sensor that adds least measured error: its own, and what those
 * already retired lose by it. That cost seldom falls, so only the cheapest is measured anew.
 */
export function leastMissed(
  model: ErrorModel,
  options: readonly number[],
  gone: readonly number[],
  count: number,
  advance: (done: number) => void,
): number[] {
  const errorOf = errorMeter(model);
  const silent = complement(model.working, model.network.sensors.length);
  const retired = [...gone];
  function costOf(sensor: number): number {
    const absent = [...silent, ...retired];
    const leaning = retired.filter((other) =>
      closestSensors(model.field, other, absent).includes(sensor),
    );
    const harm = leaning.map(
      (other) => errorOf(other, [...absent, sensor]) - errorOf(other, absent) || 0,
    );
    const own = errorOf(sensor, absent);
    return Number.isNaN(own) ? Number.MAX_VALUE : own + sum(harm);
  }
  const priced = (sensor: number): { sensor: number; cost: number; round: number } => ({
    sensor,
    cost: costOf(sensor),
    round: retired.length,
  });
  const queue = new TinyQueue(
    options.map(priced),
    (a, b) => a.cost - b.cost || a.sensor - b.sensor,
  );
  for (let next = queue.pop(); next && retired.length < gone.length + count; next = queue.pop()) {
    if (next.round === retired.length) advance(retired.push(next.sensor));
    else queue.push(priced(next.sensor));
  }
  return retired.slice(gone.length);
}
