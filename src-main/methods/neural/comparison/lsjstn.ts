import { z } from 'zod';
import type { Shapes } from '../../../engines/parameters.ts';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { linear } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import { indices } from '../../../numerics/statistics.ts';
import type { Sample, TrainingSample } from '../training/architecture.ts';
import { tensorMethod } from '../training/tensor-method.ts';
import { gruShapes, gruUpdate, linearShapes, meanError, tanh } from './layers.ts';
import { laplacianOf, prefilled, stepsIn } from './lsjstn-inputs.ts';
import { epochs, isPaperPreset, recipeOf, type Presets } from './presets.ts';

const WINDOW = 25;
/** The steps of a window that each branch reads. The last is the one that is estimated. */
const [EARLIER, RECENT] = [
  [0, 4, 8, 12, 16, 20],
  [21, 22, 23, 24],
];
const WIDTHS = [1, 8, 16, 32];
const STATE = 16;
const SHORT_TERM_HOPS = 3;
/** The share of a node's own features in each hop. */
const RETAINED = 0.05;

const PRESETS: Presets = {
  always: { strategy: 'decrement', window: WINDOW },
  paper: (length) => ({
    ...epochs(50, length / 32),
    learningRate: 1e-3,
    finalRate: 0,
    patience: 10,
  }),
  standard: { steps: 400, batch: 12, learningRate: 1e-2, validations: 2 },
};

/** The attention's inner width for each feature of its layer. It sets most of the cost. */
const designSchema = z.object({ attention: z.int().min(1) });
type Design = z.infer<typeof designSchema>;

function shapes({ attention }: Design): Shapes {
  const layers = WIDTHS.slice(0, -1).map((width, layer): Shapes => ({
    ...linearShapes(`${layer}.query`, width, attention * width),
    [`${layer}.key.weight`]: [width, attention * width],
    [`${layer}.score.weight`]: [attention * width, 1],
    ...linearShapes(`${layer}.mix`, (1 + SHORT_TERM_HOPS) * width, WIDTHS[layer + 1]),
  }));
  const recent = WIDTHS[layers.length];
  return {
    ...Object.assign({}, ...layers),
    ...linearShapes('short', recent, 1),
    // Each holds the two embeddings from which a step's graph is made.
    ...linearShapes('embed.input', 1, 2 * STATE),
    ...linearShapes('embed.state', 2 * STATE, 2 * STATE),
    ...gruShapes('cell', 2 * (1 + STATE), STATE),
    ...linearShapes('long', STATE, 1),
    ...linearShapes('output', recent + STATE, 1),
  };
}

/** The features and so many hops of them through an operator, side by side. */
function hopsOf(
  through: (features: tf.Tensor) => tf.Tensor,
  features: tf.Tensor,
  count = 1,
): tf.Tensor {
  const [hops, own] = [[features], tf.mul(features, RETAINED)];
  while (hops.length <= count) {
    hops.push(tf.add(own, tf.mul(through(hops[hops.length - 1]), 1 - RETAINED)));
  }
  return tf.concat(hops, -1);
}

/**
 * graph × node × node: softmax of `vᵀ tanh(Wq·query + Wk·key + β)` over the keys. tanh z is
 * 2σ(2z) − 1, whose constant the softmax ignores, and the sum for all pairs is a product of rank 2.
 */
function attend(weights: Weights, layer: number, queries: tf.Tensor, keys: tf.Tensor): tf.Tensor {
  const [graphs, nodes, width] = keys.shape;
  const score = weights[`${layer}.score.weight`];
  const channels = (part: string, features: tf.Tensor): tf.Tensor =>
    tf.matMul(weights[`${layer}.${part}.weight`], tf.reshape(features, [-1, width]), true, true);
  const bias = tf.expandDims(weights[`${layer}.query.bias`], 1);
  const [asked, offered] = [tf.add(channels('query', queries), bias), channels('key', keys)].map(
    (terms) => tf.reshape(terms, [-1, 1, nodes]),
  );
  const twos = tf.fill(asked.shape, 2);
  const pairs = tf.matMul(tf.concat([asked, twos], 1), tf.concat([twos, offered], 1), true);
  const scores = tf.matMul(tf.mul(score, 2), tf.reshape(tf.sigmoid(pairs), [score.size, -1]), true);
  return tf.softmax(tf.reshape(scores, [graphs, nodes, nodes]));
}

/** window × node × feature. The frames go through each layer together, laid end to end. */
function shortTerm(weights: Weights, laplacian: tf.Tensor, recent: tf.Tensor[]): tf.Tensor {
  let [frames, query] = [tf.concat(recent), recent[recent.length - 1]];
  for (const layer of indices(WIDTHS.length - 1)) {
    const attention = attend(weights, layer, tf.concat(recent.map(() => query)), frames);
    const through = (features: tf.Tensor): tf.Tensor =>
      tf.add(tf.matMul(laplacian, features), tf.matMul(attention, features, true));
    frames = tf.relu(linear(weights, `${layer}.mix`, hopsOf(through, frames, SHORT_TERM_HOPS)));
    query = tf.addN(tf.split(frames, recent.length));
  }
  return query;
}

/** One recurrent step, over a directed graph that is made from the input and the state. */
function longTermStep(
  weights: Weights,
  laplacian: tf.Tensor,
  state: tf.Tensor,
  input: tf.Tensor,
): tf.Tensor {
  const smoothed = hopsOf((features) => tf.matMul(laplacian, features), state);
  const product = tf.mul(
    linear(weights, 'embed.input', input),
    linear(weights, 'embed.state', smoothed),
  );
  const embeddings = tanh(tf.mul(product, 2));
  const [first, second] = tf.split(embeddings, 2, -1);
  const turned = tf.mul(tf.concat([second, tf.neg(first)], -1), 2);
  const edges = tf.relu(tanh(tf.matMul(embeddings, turned, false, true)));
  const degrees = tf.add(tf.sum(edges, -1, true), 1);
  const through = (features: tf.Tensor): tf.Tensor => {
    const shared = tf.div(features, degrees);
    return tf.addN([tf.matMul(edges, shared, true), shared, tf.matMul(laplacian, features)]);
  };
  return gruUpdate(weights, 'cell', { input, state }, (features) => hopsOf(through, features));
}

/** Estimates of the last step, window × 1 × node: the joint one, then each branch's own. */
function run(weights: Weights, sample: Sample): tf.Tensor[] {
  const { windows } = sample;
  const { nodes } = sample.graph;
  const laplacian = tf.tensor(laplacianOf(sample), [nodes, nodes]);
  const recent = shortTerm(weights, laplacian, prefilled(sample, RECENT));
  const short = linear(weights, 'short', recent);
  const state = [...prefilled(sample, EARLIER), short].reduce(
    (before, input) => longTermStep(weights, laplacian, before, input),
    tf.zeros([windows, nodes, STATE]),
  );
  const joint = linear(weights, 'output', tf.concat([recent, state], -1));
  return [joint, short, linear(weights, 'long', state)].map((estimates) =>
    tf.reshape(estimates, [windows, 1, nodes]),
  );
}

function estimate(weights: Weights, sample: Sample): tf.Tensor {
  const unread = tf.zeros([sample.windows, WINDOW - 1, sample.graph.nodes]);
  return tf.concat([unread, run(weights, sample)[0]], 1);
}

function loss(weights: Weights, sample: TrainingSample): tf.Tensor {
  const last = stepsIn(sample, [WINDOW - 1]);
  const errors = run(weights, sample).map((estimates) => meanError(tf.square, estimates, last));
  // The labels' weights sum to 1 over all steps, and only one step is used.
  return tf.mul(tf.addN(errors), WINDOW);
}

/** Long- and short-term joint spatio-temporal network, later named DualSTN (Hu et al.). */
export const lsjstn = tensorMethod({
  name: 'lsjstn',
  designSchema,
  design: (problem) => ({ attention: isPaperPreset(problem) ? 4 : 1 }),
  recipe: (problem) => recipeOf(PRESETS, problem),
  reach: () => ({ steps: WINDOW, before: WINDOW - 1, after: 0 }),
  shapes,
  estimate,
  loss,
});
