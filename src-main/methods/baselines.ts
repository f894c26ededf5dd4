import type { Site } from '../../src-shared/domain/geography.ts';
import { distancesBetween } from '../network/distances.ts';
import type { Network } from '../network/network.ts';
import { withTransform } from '../network/transform.ts';
import { indices, meanOfKnown } from '../numerics/statistics.ts';
import type { Prepare } from '../network/estimator.ts';
import type { Method, Model } from './method.ts';

const NEAREST = 10;
/** Keeps the weight of a sensor finite at its own position. */
const SHORTEST_DISTANCE = 1e-9;

/** Fills one step's `estimates` from its `readings`, both as shares of any capacity. */
type StepAverage = (readings: Float32Array, estimates: Float32Array) => void;

function averaging(
  averageFor: (network: Network, targets: readonly Site[]) => StepAverage,
): Prepare {
  return withTransform((network, targets, read) => {
    const average = averageFor(network, targets);
    const [sensors, width] = [network.sensors.length, targets.length];
    return (range) => {
      const readings = read(range);
      const estimates = new Float32Array((range.end - range.start) * width);
      for (let step = 0; step < range.end - range.start; step++) {
        average(
          readings.subarray(step * sensors, (step + 1) * sensors),
          estimates.subarray(step * width, (step + 1) * width),
        );
      }
      return estimates;
    };
  });
}

function baseline(explanation: string, prepare: Prepare, isLocal = false): Method {
  const model: Model = { explanation, engine: null, losses: [], state: null, isLocal, prepare };
  return { fit: async () => model, restore: async () => model };
}

export const meanOfSensors = averaging(
  () => (readings, estimates) => estimates.fill(meanOfKnown(readings)),
);
export const mean = baseline(
  'The mean of the sensors that report at each step.',
  meanOfSensors,
  true,
);

export const knn = baseline(
  'The mean of those of the ten nearest sensors that report at each step.',
  averaging((network, targets) => {
    const sensors = network.sensors.length;
    const distances = distancesBetween(network, targets, network.sensors);
    const nearestFirst = targets.map((_, target) => {
      const away = distances.subarray(target * sensors, (target + 1) * sensors);
      return Uint32Array.from(indices(sensors).sort((a, b) => away[a] - away[b] || a - b));
    });
    return (readings, estimates) => {
      for (let target = 0; target < targets.length; target++) {
        const order = nearestFirst[target];
        let [total, count] = [0, 0];
        // Where all ten are silent, the nearest sensor that reports stands in.
        for (let rank = 0; rank < sensors && (rank < NEAREST || count === 0); rank++) {
          const reading = readings[order[rank]];
          if (Number.isNaN(reading)) continue;
          total += reading;
          count++;
        }
        estimates[target] = total / count;
      }
    };
  }),
);

export const idw = baseline(
  'The sensors that report at each step, weighted by their inverse squared distance.',
  averaging((network, targets) => {
    const sensors = network.sensors.length;
    const weights = distancesBetween(network, targets, network.sensors).map(
      (distance) => Math.max(distance, SHORTEST_DISTANCE) ** -2,
    );
    return (readings, estimates) => {
      for (let target = 0; target < targets.length; target++) {
        let [total, weight] = [0, 0];
        for (let sensor = 0; sensor < sensors; sensor++) {
          if (Number.isNaN(readings[sensor])) continue;
          total += weights[target * sensors + sensor] * readings[sensor];
          weight += weights[target * sensors + sensor];
        }
        // No road may lead from a target to any sensor that reports.
        estimates[target] = weight > 0 ? total / weight : meanOfKnown(readings);
      }
    };
  }),
);
