import type { Site } from '../../../src-shared/domain/geography.ts';
import {
  correlationOf,
  covarianceAmong,
  type Correlation,
  type Covariance,
} from '../../geostatistics/covariance.ts';
import { blockOf } from '../../geostatistics/neighbourhoods.ts';
import type { Network } from '../../network/network.ts';

/** Some sensors, and how the readings of any two sites vary together. It knows no reading. */
export interface Field {
  readonly sensors: readonly Site[];
  readonly correlation: Correlation;
  readonly nugget: number;
  /** sensor × sensor, the nugget included. */
  readonly among: Float64Array;
}

/** On roads, each site of `from` costs a solve over the whole graph. */
function fromTheFewer(correlation: Correlation): Correlation {
  return (from, to) => {
    if (from.length <= to.length) return correlation(from, to);
    const turned = correlation(to, from);
    return turned.map(
      (_, at) => turned[(at % to.length) * from.length + Math.floor(at / to.length)],
    );
  };
}

export function fieldOf(network: Network, covariance: Covariance): Field {
  const plain = correlationOf(network, covariance);
  const correlation = covariance.roads ? fromTheFewer(plain) : plain;
  const among = covarianceAmong(correlation, covariance.nugget, network.sensors);
  return { sensors: network.sensors, correlation, nugget: covariance.nugget, among };
}

export function keepSensors(field: Field, kept: readonly number[]): Field {
  return {
    ...field,
    sensors: kept.map((sensor) => field.sensors[sensor]),
    among: blockOf(field.among, field.sensors.length, Uint32Array.from(kept)),
  };
}

/** The indices of the `count` highest scores, highest first. Ties keep their order. */
export function highest(scores: Float64Array, count: number): number[] {
  const best: number[] = [];
  for (let index = 0; index < scores.length; index++) {
    const score = scores[index];
    if (best.length === count && score <= scores[best[count - 1]]) continue;
    let at = Math.min(best.length, count - 1);
    for (; at > 0 && scores[best[at - 1]] < score; at--) best[at] = best[at - 1];
    best[at] = index;
  }
  return best;
}
