import type { Network } from '../network/network.ts';
import { capacityScaling, scaledReadings, unitsAt } from '../network/scaling.ts';
import { sum } from '../numerics/statistics.ts';
import type { Period } from '../network/steps.ts';
import {
  correlationOf,
  covarianceAmong,
  type Covariance,
  type FittedCovariance,
} from './covariance.ts';
import { directionFamily, distanceFamily, roadFamily, type Family } from './families.ts';
import { minimise } from '../numerics/minimise.ts';
import { neighbourhoodsOf } from './neighbourhoods.ts';
import { excerptOf, spreadOver, informativeSteps } from '../network/sample.ts';
import { KrigingSystem } from './system.ts';

const SAMPLE_CELLS = 24_000;
const FEWEST_SAMPLE_STEPS = 120;
const SAMPLE_NEIGHBOURHOODS = 6;
/** A parameter one stride from its start must lower the error by this share, over the sensor count. */
const CAUTION = 0.05;

/** The mean absolute leave-one-out error of a candidate, on a sample of the steps and sensors. */
function errorMeasure(
  network: Network,
  steps: readonly number[],
  typical: Covariance,
): (covariance: Covariance) => number {
  const width = network.sensors.length;
  const among = covarianceAmong(correlationOf(network, typical), typical.nugget, network.sensors);
  const neighbourhoods = spreadOver(neighbourhoodsOf(among, width), SAMPLE_NEIGHBOURHOODS);
  const scored = neighbourhoods.length * neighbourhoods[0].inner;
  const sampled = spreadOver(
    steps,
    Math.max(FEWEST_SAMPLE_STEPS, Math.ceil(SAMPLE_CELLS / scored)),
  );
  const scaling = capacityScaling(network);
  const readings = scaledReadings(excerptOf(network, sampled), scaling, {
    start: 0,
    end: sampled.length,
  });
  const units = unitsAt(scaling, network.sensors);
  return (covariance) => {
    const correlation = correlationOf(network, covariance);
    let [total, cells] = [0, 0];
    for (const { sensors, inner } of neighbourhoods) {
      const sites = Array.from(sensors, (sensor) => network.sensors[sensor]);
      const matrix = covarianceAmong(correlation, covariance.nugget, sites);
      const system = new KrigingSystem(matrix, sites.length);
      const [errors, variances] = [new Float64Array(inner), new Float64Array(inner)];
      for (let start = 0; start < readings.length; start += width) {
        if (system.load(readings, start, sensors) < 2) continue;
        system.leaveOneOut(errors, variances);
        for (let at = 0; at < inner; at++) {
          if (Number.isNaN(errors[at])) continue;
          total += Math.abs(errors[at]) * units[sensors[at]];
          cells++;
        }
      }
    }
    return total / cells;
  };
}

function search(
  network: Network,
  steps: readonly number[],
  { axes, covarianceAt }: Family,
): { covariance: Covariance; loss: number } {
  const errorOf = errorMeasure(network, steps, covarianceAt(axes.map((axis) => axis.start)));
  // Few sensors pin a covariance down poorly however long their series, so it is held near the start.
  const { point, loss } = minimise(axes, (candidate) => {
    const strides = axes.map(({ start, stride }, at) => ((candidate[at] - start) / stride) ** 2);
    return (
      errorOf(covarianceAt(candidate)) * (1 + (CAUTION * sum(strides)) / network.sensors.length)
    );
  });
  return { covariance: covarianceAt(point), loss };
}

/** The covariances with the least leave-one-out error over a period's readings. */
export function fitCovariance(network: Network, period: Period): FittedCovariance {
  const steps = informativeSteps(network, period);
  const byDistance = search(network, steps, distanceFamily(network.sensors));
  if (!network.roads) return { byDistance: byDistance.covariance, byRoad: null };
  const hasPositions = network.sensors.every((sensor) => sensor.position);
  const byRoad = search(network, steps, roadFamily(byDistance.covariance, hasPositions));
  const followsRoads = !hasPositions || byRoad.loss < byDistance.loss;
  return { byDistance: byDistance.covariance, byRoad: followsRoads ? byRoad.covariance : null };
}

/** A fitted covariance by distance, made to fade faster in whichever direction lowers the error. */
export function fitDirection(network: Network, period: Period, even: Covariance): Covariance {
  const family = directionFamily(even, network.sensors);
  return search(network, informativeSteps(network, period), family).covariance;
}
