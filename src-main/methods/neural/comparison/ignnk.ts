import { z } from 'zod';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { cellsOf, linear, rowNormalised } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import type { Problem } from '../../method.ts';
import type { Sample } from '../training/architecture.ts';
import { overridden, type Recipe } from '../training/recipe.ts';
import { tensorMethod } from '../training/tensor-method.ts';
import { linearShapes, meanError } from './layers.ts';
import { epochs, recipeOf, type Presets } from './presets.ts';

const WINDOW = 24;
const WIDTH = 100;

const PRESETS: Presets = {
  // A node reads itself, so among virtual nodes alone it would learn only to copy its input.
  always: { strategy: 'decrement', withheld: 0.7, window: WINDOW },
  paper: (length) => ({
    ...epochs(750, length / (4 * WINDOW)),
    batch: 4,
    learningRate: 1e-4,
    patience: 750,
  }),
  standard: { steps: 2500, batch: 8, learningRate: 2e-3 },
};

/** It reads nothing but the graph, so it can be trained by any of KITS's strategies. */
function recipe(problem: Problem): Recipe {
  const { strategy, withheld, insertion, linkChance, neighbours } = problem.settings.overrides;
  const sampling = { strategy, withheld, insertion, linkChance, neighbours };
  return overridden(recipeOf(PRESETS, problem), sampling);
}

/** Random walks along the edges and against them, transposed as released: columns sum to 1. */
function walksOf({ graph: { nodes, weights } }: Sample): tf.Tensor[] {
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 1);
  const looped = weights.slice();
  for (let node = 0; node < nodes; node++) looped[node * nodes + node] = heaviest;
  const forward = tf.tensor(looped, [nodes, nodes]);
  return [forward, tf.transpose(forward)].map((edges) => tf.transpose(rowNormalised(edges)));
}

/** A node's features are the steps of its window. */
function estimate(weights: Weights, sample: Sample): tf.Tensor {
  const walks = walksOf(sample);
  const diffuse = (name: string, features: tf.Tensor): tf.Tensor => {
    const spread = walks.map((walk) => tf.matMul(walk, features));
    return linear(weights, name, tf.concat([features, ...spread], -1));
  };
  const first = tf.relu(diffuse('first', tf.transpose(cellsOf(sample, sample.input), [0, 2, 1])));
  const second = tf.add(tf.relu(diffuse('second', first)), first);
  return tf.transpose(diffuse('output', second), [0, 2, 1]);
}

/** Inductive graph neural network for kriging (Wu, Zhuang, Labbe and Sun, 2021). */
export const ignnk = tensorMethod({
  name: 'ignnk',
  designSchema: z.object({}),
  design: () => ({}),
  recipe,
  reach: () => ({ steps: WINDOW, before: 0, after: 0 }),
  shapes: () => ({
    ...linearShapes('first', 3 * WINDOW, WIDTH),
    ...linearShapes('second', 3 * WIDTH, WIDTH),
    ...linearShapes('output', 3 * WIDTH, WINDOW),
  }),
  estimate,
  loss: (weights, sample) => meanError(tf.square, estimate(weights, sample), sample),
});
