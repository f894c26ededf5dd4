import type { Labels } from '../../../engines/kits-engine.ts';
import { randomInteger, randomStream, shuffled, type Random } from '../../../numerics/random.ts';
import type { Transform } from '../../../network/transform.ts';
import { indices } from '../../../numerics/statistics.ts';
import { stepsOf } from '../../../network/steps.ts';
import { MethodNeedsMore, type Problem } from '../../method.ts';
import type { TrainingSample } from './architecture.ts';
import type { Recipe } from './recipe.ts';
import { stageDrawer, type Stage } from './strategies.ts';
import { isReported, windowReader, type MaskedReadings, type Window } from './windows.ts';

/** Windows around the steps that have a reading: at night, a solar network teaches nothing. */
function candidateWindows({ network, training }: Problem, steps: number): Window[] {
  const sensors = indices(network.sensors.length);
  const windows = training.flatMap((within) =>
    stepsOf([within])
      .filter((middle) => isReported(network, sensors, middle))
      .map((middle) => {
        const centred = Math.max(within.start, middle - Math.floor(steps / 2));
        return { start: Math.min(centred, within.end - steps), within };
      }),
  );
  if (windows.length > 0) return windows;
  throw new MethodNeedsMore(
    'No sensor has a reading in the training period.',
    'Give a longer series, or use kriging.',
  );
}

/** Takes other sensors out of each window's input, and returns all readings as labels. */
function hide(
  { input, mask }: MaskedReadings,
  stage: Stage,
  recipe: Recipe,
  random: Random,
): Labels {
  const { nodes } = stage.graph;
  const values = input.slice();
  const weights = new Float32Array(mask.length);
  for (let at = 0; at < mask.length; at++) weights[at] = mask[at] * recipe.visibleWeight;
  const cells = recipe.window * nodes;
  for (let first = 0; first < mask.length && stage.hidden > 0; first += cells) {
    for (const node of shuffled(random, indices(stage.sensors.length)).slice(0, stage.hidden)) {
      for (let at = first + node; at < first + cells; at += nodes) {
        weights[at] = mask[at];
        input[at] = mask[at] = 0;
      }
    }
  }
  let total = 0;
  for (let at = 0; at < weights.length; at++) total += weights[at];
  for (let at = 0; at < weights.length && total > 0; at++) weights[at] /= total;
  return { values, weights };
}

/** A step's sample depends on the seed and its number alone, so training can resume anywhere. */
export function samplerOf(
  problem: Problem,
  recipe: Recipe,
  transform: Transform,
): (step: number) => TrainingSample {
  const { network, seed } = problem;
  const steps = recipe.window;
  const candidates = candidateWindows(problem, steps);
  const drawStage = stageDrawer(problem, recipe);
  const read = windowReader(network, transform);
  return (step) => {
    const random = randomStream(seed, step);
    const stage = drawStage(random);
    const { graph, sites, sensors } = stage;
    const windows = indices(recipe.batch).map(
      () => candidates[randomInteger(random, candidates.length)],
    );
    const readings = read(windows, { steps, nodes: graph.nodes, sensors });
    const labels = hide(readings, stage, recipe, random);
    const starts = windows.map((window) => window.start);
    const batch = { graph, windows: recipe.batch, steps, ...readings, labels };
    return { ...batch, network, sites, starts, random };
  };
}
