import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { Covariance } from '../../geostatistics/covariance.ts';
import type { Network } from '../../network/network.ts';
import { capacityScaling, unitsAt } from '../../network/scaling.ts';
import { indices, mean, sum } from '../../numerics/statistics.ts';
import type { Period } from '../../network/steps.ts';
import { fieldOf, type Field } from './field.ts';
import {
  closestSensors,
  hindcast,
  sampleReadings,
  workingSensors,
  type Hindcast,
} from './reporting.ts';

/** A sensor's say in a place's roughness falls by this many e-folds over the usual distance. */
const FADING = 3;
/** The whole network's roughness counts as this many sensors on the spot. */
const USUAL_WEIGHT = 0.5;
/** Twin sensors predict each other exactly, which says little of the land around them. */
const LEAST_ROUGHNESS_SHARE = 0.1;

export class TooLittleOverlap extends InputError {
  override readonly name: string = 'TooLittleOverlap';
}

/** All that planning knows of a network. */
export interface ErrorModel {
  readonly network: Network;
  /** Of all the network's sensors. */
  readonly field: Field;
  /** Those that still report. A silent one covers nothing. */
  readonly working: readonly number[];
  /** A sample, step × sensor, as shares of any capacity; `filled` has estimates in its gaps. */
  readonly readings: Float32Array;
  readonly filled: Float64Array;
  /** At each site, the mean absolute error in the data's units for a kriging deviation of 1. */
  scalesAt(sites: readonly Site[]): Float64Array;
}

/**
 * Measured error over kriging deviation: a sensor's own at its site, and elsewhere a mean of those
 * nearby. It tells the districts that are hard to predict from the calm ones.
 */
function roughnessMap(
  field: Field,
  hindcasts: readonly Hindcast[],
): (sites: readonly Site[]) => number[] {
  const measured = indices(hindcasts.length).filter((sensor) => hindcasts[sensor].deviation > 0);
  const usual =
    sum(measured.map((sensor) => hindcasts[sensor].error)) /
    sum(measured.map((sensor) => hindcasts[sensor].deviation));
  if (!(usual > 0)) return (sites) => sites.map(() => 0);
  const sensors = measured.map((sensor) => field.sensors[sensor]);
  const logs = measured.map((sensor) => {
    const { error, deviation } = hindcasts[sensor];
    return Math.log(Math.max(LEAST_ROUGHNESS_SHARE, error / deviation / usual));
  });
  const usualVariogram = 1 + field.nugget / field.sensors.length - mean(field.among);
  const fading = FADING / Math.max(usualVariogram, 1e-12);
  // A mean of logarithms falls short of the mean itself, so only departures from it are spread.
  const centre = mean(logs);
  const ownLogs = new Map(sensors.map((sensor, at) => [sensor, logs[at]]));
  return (sites) => {
    const correlations = field.correlation(sites, sensors);
    return sites.map((place, site) => {
      const own = ownLogs.get(place);
      if (own !== undefined) return usual * Math.exp(own);
      let [total, weights] = [0, USUAL_WEIGHT];
      for (let sensor = 0; sensor < sensors.length; sensor++) {
        const weight = Math.exp(
          fading * Math.min(0, correlations[site * sensors.length + sensor] - 1),
        );
        total += weight * (logs[sensor] - centre);
        weights += weight;
      }
      return usual * Math.exp(total / weights);
    });
  };
}

function fillGaps(readings: Float32Array, hindcasts: readonly Hindcast[]): Float64Array {
  const count = hindcasts.length;
  return Float64Array.from(readings, (reading, at) =>
    Number.isNaN(reading) ? hindcasts[at % count].estimates[Math.floor(at / count)] : reading,
  );
}

export function errorModelOf(network: Network, covariance: Covariance, period: Period): ErrorModel {
  const field = fieldOf(network, covariance);
  const readings = sampleReadings(network, period);
  const hindcasts = network.sensors.map((_, sensor) =>
    hindcast(field, readings, sensor, closestSensors(field, sensor, [])),
  );
  if (hindcasts.every(({ error }) => Number.isNaN(error))) {
    throw new TooLittleOverlap(
      'No two sensors ever report at the same time, so there is no error to learn from.',
      'Give the readings of two or more sensors over one period.',
    );
  }
  const roughnessAt = roughnessMap(field, hindcasts);
  const scaling = capacityScaling(network);
  return {
    network,
    field,
    working: workingSensors(network, period),
    readings,
    filled: fillGaps(readings, hindcasts),
    scalesAt(sites) {
      const roughness = roughnessAt(sites);
      return unitsAt(scaling, sites).map((unit, site) => unit * roughness[site]);
    },
  };
}
