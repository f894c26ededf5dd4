import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Covariance } from '../../geostatistics/covariance.ts';
import { fieldOf, type Field } from '../../geostatistics/field.ts';
import { ordinaryKriging } from '../../geostatistics/krige.ts';
import { neighbourhoodsOf } from '../../geostatistics/neighbourhoods.ts';
import type { Prepare } from '../../network/estimator.ts';
import { liveSensors } from '../../network/live-sensors.ts';
import { wholeSeries, type Network } from '../../network/network.ts';
import { excerptOf, informativeSteps, spreadOver } from '../../network/sample.ts';
import { stepsOf, type Period } from '../../network/steps.ts';
import { capacityTransform, transformed, unitsAt } from '../../network/transform.ts';
import { oneForEachSite } from '../../network/twins.ts';
import { mean, sum } from '../../numerics/statistics.ts';

const SAMPLE_CELLS = 40_000;
const FEWEST_SAMPLE_STEPS = 200;
/**
 * A sensor's say in a place's roughness falls by `folds` e-folds over the usual distance, and the
 * whole network's counts as `usualWeight` sensors on the spot. A bottleneck is more local than a climate.
 */
const SMOOTHING = { area: { folds: 3, usualWeight: 0.5 }, roads: { folds: 7, usualWeight: 0.1 } };
/** So many sensors reach far enough, so a larger network is sampled. */
const MOST_SMOOTHED = 2000;
/** Close sensors may predict each other exactly, which says little of the land around them. */
const LEAST_ROUGHNESS_SHARE = 0.1;

export class TooLittleOverlap extends InputError {
  override readonly name: string = 'TooLittleOverlap';
}

/** All that planning knows of a network. */
export interface ErrorModel {
  /** With a sample of its steps. */
  readonly network: Network;
  readonly covariance: Covariance;
  readonly kriging: Prepare;
  /** The sensors that still report. A silent one covers nothing. */
  readonly working: readonly number[];
  /** At each site, the mean absolute error in the data's units for a kriging deviation of 1. */
  scalesAt(sites: readonly Site[]): Float64Array;
}

/** A sensor's mean absolute leave-one-out residual, and the mean deviation that went with it. */
interface SensorError {
  readonly site: Site;
  readonly error: number;
  readonly deviation: number;
}

/** For each sensor that ever reports together with another. */
function leaveOneOutErrors(network: Network, field: Field): SensorError[] {
  const readings = oneForEachSite(
    network,
    transformed(network, capacityTransform(network), wholeSeries(network)),
  );
  return neighbourhoodsOf(field).all.flatMap(({ system, sensors, sites, residents }) => {
    const [residuals, variances] = [new Float64Array(residents), new Float64Array(residents)];
    const tallies = sites
      .slice(0, residents)
      .map((site) => ({ site, error: 0, deviation: 0, cells: 0 }));
    for (let start = 0; start < readings.length; start += network.sensors.length) {
      if (system.load(readings, start, sensors) < 2) continue;
      system.leaveOneOut(residuals, variances);
      tallies.forEach((tally, at) => {
        if (Number.isNaN(residuals[at])) return;
        // Rounded as readings are, so that equal readings leave no error at all.
        tally.error += Math.abs(Math.fround(system.values[at] - residuals[at]) - system.values[at]);
        tally.deviation += Math.sqrt(variances[at]);
        tally.cells++;
      });
    }
    return tallies.flatMap(({ site, error, deviation, cells }) =>
      cells > 0 ? { site, error: error / cells, deviation: deviation / cells } : [],
    );
  });
}

/** Visits each site with its variogram towards the sensors, without the nugget. */
function mapVariograms<Result>(
  field: Field,
  sites: readonly Site[],
  sensors: readonly Site[],
  visit: (variogram: Float64Array, site: Site) => Result,
): Result[] {
  const [own, theirs] = [sites, sensors].map((some) => {
    const nuggets = field.nuggetsAt(some);
    return field.variancesAt(some).map((variance, at) => (variance - nuggets[at]) / 2);
  });
  const covariances = field.between(sites, sensors);
  return sites.map((site, row) => {
    const variogram = covariances.subarray(row * sensors.length, (row + 1) * sensors.length);
    for (let at = 0; at < variogram.length; at++)
      variogram[at] = Math.max(0, own[row] + theirs[at] - variogram[at]);
    return visit(variogram, site);
  });
}

/**
 * Measured error over kriging deviation: a sensor's own at its site, and elsewhere a mean of those
 * nearby. It tells the districts that are hard to predict from the calm ones.
 */
function roughnessMap(
  field: Field,
  measured: readonly SensorError[],
): (sites: readonly Site[]) => number[] {
  const usual =
    sum(measured.map(({ error }) => error)) / sum(measured.map(({ deviation }) => deviation));
  if (!(usual > 0)) return (sites) => sites.map(() => 0);
  const logOf = ({ error, deviation }: SensorError): number =>
    Math.log(Math.max(LEAST_ROUGHNESS_SHARE, error / deviation / usual));
  const ownLogs = new Map(measured.map((sensor) => [sensor.site, logOf(sensor)]));
  const smoothed = spreadOver(measured, MOST_SMOOTHED);
  const [sensors, logs] = [smoothed.map(({ site }) => site), smoothed.map(logOf)];
  const usualVariogram = mean(mapVariograms(field, sensors, sensors, (row) => mean(row)));
  const { folds, usualWeight } = SMOOTHING[field.followsRoads ? 'roads' : 'area'];
  const fading = folds / Math.max(usualVariogram, 1e-12);
  // A mean of logarithms falls short of the mean itself, so only departures from it are spread.
  const centre = mean(logs);
  return (sites) =>
    mapVariograms(field, sites, sensors, (variogram, site) => {
      const own = ownLogs.get(site);
      if (own !== undefined) return usual * Math.exp(own);
      let [total, weights] = [0, usualWeight];
      for (let sensor = 0; sensor < sensors.length; sensor++) {
        const weight = Math.exp(-fading * variogram[sensor]);
        total += weight * (logs[sensor] - centre);
        weights += weight;
      }
      return usual * Math.exp(total / weights);
    });
}

/** Errors are those of the steps `counted`, and the working sensors those at the end of `period`. */
export function errorModelOf(
  whole: Network,
  covariance: Covariance,
  period: Period,
  counted: Period = period,
): ErrorModel {
  const informative = informativeSteps(whole, counted);
  const count = Math.max(FEWEST_SAMPLE_STEPS, Math.ceil(SAMPLE_CELLS / whole.sensors.length));
  const steps = spreadOver(informative.length > 0 ? informative : stepsOf(counted), count);
  const network = excerptOf(whole, steps);
  const field = fieldOf(network, covariance);
  const measured = leaveOneOutErrors(network, field);
  if (measured.length === 0) {
    throw new TooLittleOverlap(
      'No two sensors ever report at the same time, so there is no error to learn from.',
      'Give the readings of two or more sensors over one period.',
    );
  }
  const roughnessAt = roughnessMap(field, measured);
  const transform = capacityTransform(network);
  return {
    network,
    covariance,
    kriging: ordinaryKriging({ byDistance: covariance, byRoad: null }),
    working: liveSensors(whole, period),
    scalesAt(sites) {
      const roughness = roughnessAt(sites);
      return unitsAt(transform, sites).map((unit, site) => unit * roughness[site]);
    },
  };
}
