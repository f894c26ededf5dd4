import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { sum } from '../numerics/statistics.ts';
import type { Validation } from './findings.ts';

/** The error at each sensor over all the trials that hid it, the greatest first. */
export function sensorErrors(
  { sensors }: Network,
  { runs }: Validation,
): (Site & { error: number })[] {
  const scores = Map.groupBy(
    runs.flatMap(({ detail }) => detail.sensors),
    ({ id }) => id,
  );
  return sensors
    .map((sensor) => {
      const own = scores.get(sensor.id) ?? [];
      return {
        ...sensor,
        error:
          sum(own.map(({ mae, cells }) => (mae ?? 0) * cells)) / sum(own.map(({ cells }) => cells)),
      };
    })
    .filter(({ error }) => Number.isFinite(error))
    .sort((a, b) => b.error - a.error);
}
