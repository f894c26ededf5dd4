import type { Site } from '../../../src-shared/geography.ts';
import type { Network } from '../../network/network.ts';
import { capacityScaling, scaledReadings, unitsAt } from '../../network/scaling.ts';
import { quantile, sum } from '../../network/statistics.ts';
import type { Period } from '../../network/steps.ts';
import {
  correlationOf,
  covarianceAmong,
  type Covariance,
  type FittedCovariance,
} from './covariance.ts';
import { chordsKm, correlationAt } from './distance-correlation.ts';
import { minimise, type Axis } from './minimise.ts';
import { neighbourhoodsOf } from './neighbourhoods.ts';
import { excerptOf, spreadOver, tellingSteps } from './sample.ts';
import { KrigingSystem } from './system.ts';

const SAMPLE_CELLS = 24_000;
const FEWEST_SAMPLE_STEPS = 120;
const SAMPLE_NEIGHBOURHOODS = 6;
const LEAST_NUGGET = 1e-7;
/** A parameter one stride from its start must lower the error by this share, over the sensor count. */
const CAUTION = 0.05;

/** The candidates of one kind, as points of a search. */
interface Family {
  readonly axes: readonly Axis[];
  covarianceAt(point: readonly number[]): Covariance;
}

/** An axis over the logarithm of a parameter. */
function logAxis(start: number, min: number, max: number): Axis {
  return { start: Math.log(start), min: Math.log(min), max: Math.log(max), stride: 1 };
}

function usualDistanceKm(sensors: readonly Site[]): number {
  const some = spreadOver(sensors, 200);
  const distances = chordsKm(some, some).filter((distanceKm) => distanceKm > 0);
  return quantile(distances, 0.5) || 1;
}

function distanceFamily(sensors: readonly Site[]): Family {
  const usualKm = usualDistanceKm(sensors);
  return {
    axes: [
      logAxis(8, 0.01, 50),
      logAxis(0.2, 0.001, 100),
      { start: 0, min: 0, max: 1, stride: 0.5 },
    ],
    covarianceAt([range, noise, smoothness]) {
      const distance = { rangeKm: usualKm * Math.exp(range), smoothness };
      // Relative to the variogram at a short distance, the best nugget hardly moves with the range.
      const nugget = Math.exp(noise) * (1 - correlationAt(usualKm / 2, distance));
      return { distance, roads: null, nugget: Math.max(LEAST_NUGGET, nugget) };
    },
  };
}

function roadFamily({ distance }: Covariance, hasPositions: boolean): Family {
  const share = hasPositions ? { start: 0.75, min: 0.25 } : { start: 1, min: 1 };
  return {
    axes: [
      logAxis(5, 0.5, 32),
      logAxis(0.03, 1e-4, 10),
      logAxis(0.05, 0.001, 100),
      { ...share, max: 1, stride: 0.25 },
    ],
    covarianceAt: ([power, damping, nugget, share]) => ({
      distance,
      roads: { power: Math.exp(power), damping: Math.exp(damping), share },
      nugget: Math.exp(nugget),
    }),
  };
}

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

/** The covariances with the least leave-one-out error over a period's readings. */
export function fitCovariance(network: Network, period: Period): FittedCovariance {
  const steps = tellingSteps(network, period);
  const search = ({ axes, covarianceAt }: Family): { covariance: Covariance; loss: number } => {
    const errorOf = errorMeasure(network, steps, covarianceAt(axes.map((axis) => axis.start)));
    // Few sensors pin a covariance down poorly however long their series, so it is held near the start.
    const lossAt = (point: readonly number[]): number => {
      const strides = axes.map(({ start, stride }, at) => ((point[at] - start) / stride) ** 2);
      return errorOf(covarianceAt(point)) * (1 + (CAUTION * sum(strides)) / network.sensors.length);
    };
    const { point, loss } = minimise(axes, lossAt);
    return { covariance: covarianceAt(point), loss };
  };
  const byDistance = search(distanceFamily(network.sensors));
  if (!network.roads) return { byDistance: byDistance.covariance, byRoad: null };
  const hasPositions = network.sensors.every((sensor) => sensor.position);
  const byRoad = search(roadFamily(byDistance.covariance, hasPositions));
  const followsRoads = !hasPositions || byRoad.loss < byDistance.loss;
  return { byDistance: byDistance.covariance, byRoad: followsRoads ? byRoad.covariance : null };
}
