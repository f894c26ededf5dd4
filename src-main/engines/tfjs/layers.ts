import type { Batch } from '../kits-engine.ts';
import type { Weights } from './backend.ts';
import { tf } from './tf.ts';

const ROW_SUM_EPSILON = 1e-8;

/** One of a batch's arrays as a tensor of window × step × node. */
export function cellsOf(
  { windows, steps, graph }: Batch,
  values: Float32Array | Uint8Array,
): tf.Tensor {
  return tf.tensor(Float32Array.from(values), [windows, steps, graph.nodes]);
}

/** The last axis times `NAME.weight`, whose leading axes are all inputs, plus `NAME.bias`. */
export function linear(weights: Weights, name: string, input: tf.Tensor): tf.Tensor {
  const bias = weights[`${name}.bias`];
  const matrix = tf.reshape(weights[`${name}.weight`], [-1, bias.size]);
  const rows = tf.matMul(tf.reshape(input, [-1, matrix.shape[0]]), matrix);
  // On wasm, the gradient of a broadcast costs many times that of this product.
  const biases = tf.matMul(tf.ones([rows.shape[0], 1]), tf.reshape(bias, [1, -1]));
  return tf.reshape(tf.add(rows, biases), [...input.shape.slice(0, -1), bias.size]);
}

/** Each row over its sum. An empty row stays zero. */
export function rowNormalised(matrix: tf.Tensor): tf.Tensor {
  return tf.div(matrix, tf.add(tf.sum(matrix, -1, true), ROW_SUM_EPSILON));
}

/** support (node × node) · features (… × node × feature). */
export function propagate(support: tf.Tensor, features: tf.Tensor): tf.Tensor {
  const stack = tf.reshape(features, [-1, ...features.shape.slice(-2)]);
  return tf.reshape(tf.matMul(support, stack), features.shape);
}

/** A value that `compute` makes from the input, with no gradient back through it. */
export function constantOf(input: tf.Tensor, compute: (input: tf.Tensor) => tf.Tensor): tf.Tensor {
  return tf.customGrad((given) => ({
    value: compute(given as tf.Tensor),
    gradFunc: () => tf.zeros(input.shape),
  }))(input);
}
