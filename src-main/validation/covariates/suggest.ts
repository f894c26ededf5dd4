/** A quick look for the one column that a user who chose none should hear of. */

import { familiesOffRoads } from '../../geostatistics/terms/kinds.ts';
import { termSearch } from '../../geostatistics/fit/fit-terms.ts';
import { byLikelihood } from '../../geostatistics/fit/likelihood.ts';
import { distancesBetween } from '../../network/distances.ts';
import {
  type Network,
  type NetworkCovariate,
  selectSensors,
  stepCount,
  wholeSeries,
} from '../../network/network.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { excerptOf, informativeSteps, spreadOver } from '../../network/sample.ts';
import { indices } from '../../numerics/statistics.ts';
import { CovariateTester, FEWEST_SENSORS_TO_TRY } from './trials.ts';

const [MOST_SENSORS, MOST_STEPS, MOST_COLUMNS] = [160, 48, 60];
/** In natural logarithms of the likelihood, before any fit. */
const LEAST_EVIDENCE = 2;
const LEAST_GAIN = 0.1;
/** Along more, a hint would take as long as the work that it follows, so it goes by distance. */
const MOST_LINES = 5000;

/** A few steps of a district of the network, which is as dense as the whole. */
function districtOf(network: Network): Network {
  const { sensors } = network;
  const away = distancesBetween(network, [sensors[sensors.length >> 1]], sensors);
  const near = indices(sensors.length)
    .sort((a, b) => away[a] - away[b] || 0)
    .slice(0, MOST_SENSORS);
  const steps = spreadOver(informativeSteps(network, [wholeSeries(network)]), MOST_STEPS);
  const isCostly = (linesOf(network)?.lines.length ?? 0) > MOST_LINES;
  return selectSensors(
    { ...excerptOf(network, steps), ...(isCostly && { roads: null }) },
    near.sort((a, b) => a - b),
  );
}

function evidenceFor(district: Network, covariate: NetworkCovariate): number {
  const network = { ...district, roads: null, covariates: [covariate] };
  const search = termSearch(
    { network, steps: indices(stepCount(network)) },
    familiesOffRoads(network),
    byLikelihood,
  );
  return search.misfitWithout(covariate.name) - search.misfitWithout(null);
}

/** The column and its effect, where one would clearly help. */
export function suggestion(
  network: Network,
  columns: readonly NetworkCovariate[],
): { name: string; sentence: string } | null {
  if (columns.length === 0 || network.sensors.length < FEWEST_SENSORS_TO_TRY) return null;
  const district = districtOf(network);
  if (district.values.length === 0) return null;
  const [best] = columns
    .slice(0, MOST_COLUMNS)
    .map((column) => ({ column, evidence: evidenceFor(district, column) }))
    .sort((a, b) => b.evidence - a.evidence);
  if (!(best.evidence > LEAST_EVIDENCE)) return null;
  const trial = new CovariateTester(district).trial(best.column);
  return trial.helps && trial.share > LEAST_GAIN ? trial : null;
}
