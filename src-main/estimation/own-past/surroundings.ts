import type { FittedCovariance } from '../../geostatistics/covariance.ts';
import { fieldOf, type Field } from '../../geostatistics/field.ts';
import { covarianceAt } from '../../geostatistics/krige.ts';
import { indexOver } from '../../geostatistics/site-index.ts';
import type { Network } from '../../network/network.ts';
import { capacityTransform, unitsAt } from '../../network/transform.ts';
import { oncePer } from '../../system/once-per.ts';

/** One sensor of a network, and the others that it may be estimated from. */
export interface SensorSurroundings {
  readonly network: Network;
  readonly field: Field;
  /** Each sensor's capacity, or 1. */
  readonly units: Float64Array;
  readonly sensor: number;
  /** Columns, nearest first. */
  readonly nearby: readonly number[];
}

/** Enough to leave a full set of neighbours where three in four are silent. */
const NEARBY = 64;

const indexOf = oncePer((field: Field) => indexOver(field, field.sensors));
const unitsOf = oncePer((network: Network) => unitsAt(capacityTransform(network), network.sensors));

export function surroundingsOf(
  network: Network,
  fitted: FittedCovariance,
  sensor: number,
): SensorSurroundings {
  const site = network.sensors[sensor];
  const field = fieldOf(network, covarianceAt(network, fitted, site));
  const nearby = indexOf(field)
    .nearest([site], NEARBY + 1)
    .filter((other) => other !== sensor);
  return { network, field, units: unitsOf(network), sensor, nearby };
}
