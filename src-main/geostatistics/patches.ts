import type { Site } from '../../src-shared/domain/geography.ts';
import type { Network } from '../network/network.ts';
import { correlationOf, covarianceAmong, type Covariance } from './covariance.ts';
import { neighboursOf, type Neighbours } from './heaviest.ts';
import { blockOf, neighbourhoodsOf, type Neighbourhood } from './neighbourhoods.ts';
import { KrigingSystem } from './system.ts';

/** A neighbourhood with the targets that it serves, ready for any step. */
export interface Patch extends Neighbourhood {
  readonly system: KrigingSystem;
  /** Indices among all the targets. */
  readonly targets: readonly number[];
  /** target × sensor, and each target's error variance, when every sensor reports. */
  readonly weights: Float64Array;
  readonly variances: Float64Array;
  readonly neighbours: Neighbours;
}

/** For each neighbourhood, the targets whose closest sensor lives in it. */
function targetsServed(
  neighbourhoods: readonly Neighbourhood[],
  correlations: Float64Array,
  sensorCount: number,
): number[][] {
  const homes = new Uint32Array(sensorCount);
  neighbourhoods.forEach(({ sensors, residents }, home) => {
    for (const sensor of sensors.subarray(0, residents)) homes[sensor] = home;
  });
  const served = neighbourhoods.map((): number[] => []);
  for (let start = 0; start < correlations.length; start += sensorCount) {
    let closest = 0;
    for (let sensor = 1; served.length > 1 && sensor < sensorCount; sensor++) {
      if (correlations[start + sensor] > correlations[start + closest]) closest = sensor;
    }
    served[homes[closest]].push(start / sensorCount);
  }
  return served;
}

/** `towards` is all the targets × all the sensors. A lone neighbourhood's weights overwrite it. */
function weighTargets(
  system: KrigingSystem,
  sensors: Uint32Array,
  targets: readonly number[],
  towards: Float64Array,
  width: number,
  variance: number,
): Pick<Patch, 'weights' | 'variances' | 'neighbours'> {
  const { size } = system;
  const weights = size === width ? towards : new Float64Array(targets.length * size);
  const variances = new Float64Array(targets.length);
  const covariances = new Float64Array(size);
  const own = new Float64Array(size);
  for (let row = 0; row < targets.length; row++) {
    const start = targets[row] * width;
    for (let sensor = 0; sensor < size; sensor++)
      covariances[sensor] = towards[start + sensors[sensor]];
    variances[row] = system.weigh(covariances, variance, own);
    for (let sensor = 0; sensor < size; sensor++) weights[row * size + sensor] = own[sensor];
  }
  return { weights, variances, neighbours: neighboursOf(weights, size) };
}

function buildPatches(network: Network, covariance: Covariance, sites: readonly Site[]): Patch[] {
  const width = network.sensors.length;
  const correlation = correlationOf(network, covariance);
  const among = covarianceAmong(correlation, covariance.nugget, network.sensors);
  const towards = correlation(sites, network.sensors);
  const neighbourhoods = neighbourhoodsOf(among, width);
  return targetsServed(neighbourhoods, towards, width).flatMap((targets, at) => {
    if (targets.length === 0) return [];
    const { sensors } = neighbourhoods[at];
    const system = new KrigingSystem(blockOf(among, width, sensors), sensors.length);
    const weighed = weighTargets(system, sensors, targets, towards, width, 1 + covariance.nugget);
    return [{ ...neighbourhoods[at], system, targets, ...weighed }];
  });
}

const built = new WeakMap<readonly Site[], { network: Network; key: string; patches: Patch[] }>();

/** An estimate and its interval ask for the same patches in turn, so the last ones are kept. */
export function patchesFor(
  network: Network,
  covariance: Covariance,
  targets: readonly Site[],
): Patch[] {
  const key = JSON.stringify(covariance);
  const last = built.get(targets);
  if (last?.network === network && last.key === key) return last.patches;
  const patches = buildPatches(network, covariance, targets);
  built.set(targets, { network, key, patches });
  return patches;
}
