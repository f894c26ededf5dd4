import { Matrix } from 'ml-matrix';
import { z } from 'zod';
import type { Site } from '../../../../src-shared/domain/geography.ts';
import { distancesBetween } from '../../../network/distances.ts';
import {
  foldOf,
  selectSensors,
  stepCount,
  wholeSeries,
  type Network,
} from '../../../network/network.ts';
import {
  fitTransform,
  transformed,
  untransform,
  type Transform,
} from '../../../network/transform.ts';
import { indices, meanOfKnown, sum } from '../../../numerics/statistics.ts';
import { crossValidate } from '../../../geostatistics/cross-validation.ts';
import { multiply } from '../../../numerics/linear-algebra.ts';
import { excerptOf, spreadOver, informativeSteps } from '../../../network/sample.ts';
import type { Estimator } from '../../../network/estimator.ts';
import type { FitContext, Method, Model, Problem } from '../../method.ts';
import { groupsOf, type Group } from '../training/groups.ts';
import { partitionsOf } from '../training/partitions.ts';
import { withinReason } from '../training/recipe.ts';
import { completion, similarityFor } from './low-rank.ts';
import { isPaperPreset } from './presets.ts';

const RANK = 9;
const PATCH_NODES = 256;
const MOST_STEPS = 2048;
const AUTHORS = { strength: 5, range: 0.5 };
const CANDIDATES = [5, 0.5, 0.05].flatMap((strength) =>
  [0.5, 0.2, 0.08].map((range) => ({ strength, range })),
);
const TUNING = { folds: 4, sensors: 64, steps: 256 };

const stateSchema = z.object({
  /** μ: how much agreement between neighbours counts against agreement with the readings. */
  strength: z.number().positive(),
  /** ρ: the distance at which similarity falls to 1/e, in deviations of all distances. */
  range: z.number().positive(),
  missingRatio: z.number().gt(0).lt(1),
});
type State = z.infer<typeof stateSchema>;

/** Gives some sensors' scaled readings at a step without gaps, or NaN where none reports. */
function gapFiller(
  network: Network,
  transform: Transform,
  sensors: readonly number[],
): (step: number) => Float64Array {
  const sites = sensors.map((column) => network.sensors[column]);
  const nearness = distancesBetween(network, sites, sites).map(inverseSquare);
  return (step) => {
    const row = transformed(network, transform, { start: step, end: step + 1 });
    const readings = Float64Array.from(sensors, (column) => row[column]);
    return readings.map((reading, sensor) => {
      if (!Number.isNaN(reading)) return reading;
      let [total, weight] = [0, 0];
      for (let other = 0; other < sites.length; other++) {
        if (Number.isNaN(readings[other])) continue;
        total += nearness[sensor * sites.length + other] * readings[other];
        weight += nearness[sensor * sites.length + other];
      }
      return total / weight;
    });
  };
}

/** Finite and above 0, whether two sensors share a mast or no road joins them. */
const inverseSquare = (distance: number): number => Math.max(1e-9, Math.min(distance, 1e12)) ** -2;

/** One patch's completion. */
interface Solution {
  readonly readingsAt: (step: number) => Float64Array;
  /** The weight of each of the patch's sensors in the estimate at each of a group's targets. */
  readonly weightsFor: (group: Group) => Float64Array;
}

function solutionOf(network: Network, transform: Transform, patch: Group, state: State): Solution {
  const readingsAt = gapFiller(network, transform, patch.sensors);
  const rows = spreadOver(indices(stepCount(network)), MOST_STEPS)
    .map(readingsAt)
    .filter((readings) => !Number.isNaN(readings[0]));
  const readings = new Matrix([new Float64Array(patch.sensors.length), ...rows]);
  const nodes = [...patch.sensors.map((column) => network.sensors[column]), ...patch.companions];
  const distances = distancesBetween(network, nodes, nodes);
  const similarity = similarityFor(distances, state.range);
  const gram = readings.transpose().mmul(readings);
  const weights = completion(distances.map(similarity), gram, state.strength, RANK);

  /** Off the graph, the objective is least at the similarity-weighted mean of the nodes. */
  const offGraph = (site: Site): number[] => {
    const near = distancesBetween(network, [site], nodes).map(similarity);
    return Matrix.rowVector(near).div(sum(near)).mmul(weights).getRow(0);
  };
  const weightsFor = (group: Group): Float64Array =>
    Float64Array.from(
      group.nodes.flatMap((node) =>
        node < nodes.length
          ? weights.getRow(node)
          : offGraph(group.passiveTargets[node - nodes.length]),
      ),
    );
  return { readingsAt, weightsFor };
}

function prepare(state: State, network: Network, targets: readonly Site[]): Estimator {
  const transform = fitTransform(network, [wholeSeries(network)]);
  const { missingRatio } = state;
  const graphSettings = {
    strategy: 'transductive',
    missingRatio,
    neighbours: 0,
    patchNodes: PATCH_NODES,
  } as const;
  const byPatch = Map.groupBy(
    groupsOf(network, targets, graphSettings, true),
    (group) => group.sensors,
  );
  const parts = [...byPatch.values()].flatMap((groups) => {
    const { readingsAt, weightsFor } = solutionOf(network, transform, groups[0], state);
    return groups.map((group) => ({ group, readingsAt, weights: weightsFor(group) }));
  });
  return ({ start, end }) => {
    const estimates = new Float32Array((end - start) * targets.length);
    for (const { group, readingsAt, weights } of parts) {
      const values = new Float64Array(group.targets.length);
      for (let step = start; step < end; step++) {
        multiply(weights, group.sensors.length, readingsAt(step), values);
        group.targets.forEach((target, at) => {
          estimates[(step - start) * targets.length + target] = values[at];
        });
      }
    }
    return untransform(estimates, transform, targets);
  };
}

/** Gives a state's mean absolute error at observed sensors, hidden in turn; NaN without any. */
function validatorOf({ network, validation }: Problem): (state: State) => number {
  const steps = spreadOver(informativeSteps(network, validation), TUNING.steps);
  const [{ sensors }] = partitionsOf(network, TUNING.sensors);
  const excerpt = { ...selectSensors(excerptOf(network, steps), sensors), places: [] };
  const groups = Map.groupBy(indices(sensors.length), (sensor) => sensor % TUNING.folds);
  const folds = [...groups.values()].map((columns) => foldOf(excerpt, columns));
  if (steps.length === 0) return () => NaN;
  const trial = { network: excerpt, scored: [wholeSeries(excerpt)], truth: excerpt.values, folds };
  return (state) => {
    const estimates = crossValidate(trial, (visible, targets) => prepare(state, visible, targets));
    return meanOfKnown(estimates.map((estimate, at) => Math.abs(estimate - excerpt.values[at])));
  };
}

/** The authors' setting smooths so much that its estimates are close to the mean. */
function tuned(problem: Problem, { progress }: FitContext): State {
  const { missingRatio } = problem;
  let best = { state: { ...AUTHORS, missingRatio }, error: Infinity };
  if (isPaperPreset(problem)) return best.state;
  const errorOf = validatorOf(problem);
  for (const [done, candidate] of CANDIDATES.entries()) {
    progress({ stage: 'Tuning GLTL', done, total: CANDIDATES.length });
    const state = { ...candidate, missingRatio };
    const error = errorOf(state);
    if (error < best.error) best = { state, error };
  }
  return best.state;
}

function modelOf(state: State): Model {
  return {
    explanation: `Completion of rank ${RANK}, smoothed with μ = ${state.strength} and ρ = ${state.range}.`,
    engine: null,
    losses: [],
    state,
    prepare: (network, targets) => prepare(state, network, targets),
  };
}

/** Greedy low-rank tensor learning (Bahadori, Yu and Liu, 2014), for one variable. */
export const gltl: Method = {
  fit: async (problem, context) => modelOf(tuned(withinReason(problem), context)),
  restore: async (state) => modelOf(stateSchema.parse(state)),
};
