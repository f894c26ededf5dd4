import type { Network } from '../../network/network.ts';
import { excerptOf, spreadOver } from '../../network/sample.ts';
import { capacityTransform, transformed, unitsAt } from '../../network/transform.ts';
import { oneForEachSite } from '../../network/twins.ts';
import { sum } from '../../numerics/statistics.ts';
import type { Covariance } from '../covariance.ts';
import { newField } from '../field.ts';
import { type Neighbourhood, Neighbourhoods } from '../neighbourhoods.ts';

const SAMPLE_CELLS = 24_000;
const FEWEST_SAMPLE_STEPS = 120;
/** A short series makes up for its steps with twice as many. */
const NEIGHBOURHOODS = 14;
/** Each member costs a solve over the whole graph. */
const NEIGHBOURHOODS_ON_ROADS = 6;

/** The readings that a covariance is fitted to. */
export interface FitData {
  readonly network: Network;
  readonly steps: readonly number[];
  /** They are raised to this first. */
  readonly power?: number;
  /** Set where a loss is to be compared with one along road lines, and so needs the same sample. */
  readonly isBesideLines?: boolean;
}

/** The steps and sensors on which covariances are compared. */
export interface FitSample {
  /** Solved for a typical covariance. */
  readonly neighbourhoods: readonly Neighbourhood[];
  /** step × all the network's sensors, and each sensor's unit in the data's. */
  readonly readings: Float32Array;
  readonly units: Float64Array;
  /** The same with one reading for each site, since a twin would give away what is left out. */
  readonly siteReadings: Float32Array;
}

export function fitSampleOf(data: FitData, typical: Covariance): FitSample {
  const { network, steps, power, isBesideLines } = data;
  const field = newField(network, typical);
  const count = NEIGHBOURHOODS * (steps.length < FEWEST_SAMPLE_STEPS / 2 ? 2 : 1);
  const neighbourhoods = new Neighbourhoods(field).sample(
    field.followsRoads || isBesideLines ? NEIGHBOURHOODS_ON_ROADS : count,
  );
  const scored = sum(neighbourhoods.map(({ residents }) => residents));
  const some = spreadOver(steps, Math.max(FEWEST_SAMPLE_STEPS, Math.ceil(SAMPLE_CELLS / scored)));
  const transform = capacityTransform(network, power);
  const readings = transformed(excerptOf(network, some), transform, { start: 0, end: some.length });
  const units = unitsAt(transform, network.sensors);
  return { neighbourhoods, readings, units, siteReadings: oneForEachSite(network, readings) };
}
