/** What the comparison networks share. Some are written the long way because wasm is faster so. */

import type { Shapes } from '../../../engines/parameters.ts';
import type { Weights } from '../../../engines/tfjs/backend.ts';
import { cellsOf, linear } from '../../../engines/tfjs/layers.ts';
import { tf } from '../../../engines/tfjs/tf.ts';
import type { Sample, TrainingSample } from '../training/architecture.ts';

const FIRST_SLOPE = 0.25;

export function linearShapes(name: string, inputs: number, outputs: number): Shapes {
  return { [`${name}.weight`]: [inputs, outputs], [`${name}.bias`]: [outputs] };
}

export function perceptronShapes(
  name: string,
  inputs: number,
  width: number,
  outputs: number = width,
): Shapes {
  return {
    ...linearShapes(`${name}.hidden`, inputs, width),
    ...linearShapes(`${name}.output`, width, outputs),
  };
}

export function perceptron(weights: Weights, name: string, input: tf.Tensor): tf.Tensor {
  return linear(weights, `${name}.output`, tf.relu(linear(weights, `${name}.hidden`, input)));
}

/** wasm has a vector kernel for the logistic function, and none for tanh. */
export function tanh(input: tf.Tensor): tf.Tensor {
  return tf.sub(tf.mul(tf.sigmoid(tf.mul(input, 2)), 2), 1);
}

/** `change` is what training has added to the slope below zero. */
export function prelu(input: tf.Tensor, change: tf.Tensor): tf.Tensor {
  const above = tf.relu(input);
  return tf.add(above, tf.mul(tf.sub(input, above), tf.add(change, FIRST_SLOPE)));
}

/** `inputs` counts the features that `gruUpdate`'s `spread` gives. */
export function gruShapes(name: string, inputs: number, width: number): Shapes {
  return {
    ...linearShapes(`${name}.gates`, inputs, 2 * width),
    ...linearShapes(`${name}.candidate`, inputs, width),
  };
}

/** A gated recurrent unit's next state. `spread` may add what a node reads from other nodes. */
export function gruUpdate(
  weights: Weights,
  name: string,
  { input, state }: { input: tf.Tensor; state: tf.Tensor },
  spread: (features: tf.Tensor) => tf.Tensor = (features) => features,
): tf.Tensor {
  const map = (part: string, memory: tf.Tensor): tf.Tensor =>
    linear(weights, `${name}.${part}`, spread(tf.concat([input, memory], -1)));
  const [reset, update] = tf.split(tf.sigmoid(map('gates', state)), 2, -1);
  const candidate = tanh(map('candidate', tf.mul(reset, state)));
  return tf.add(candidate, tf.mul(update, tf.sub(state, candidate)));
}

/** One of a sample's arrays as a frame for each step, window × node × 1. */
export function framesOf(sample: Sample, values: Float32Array | Uint8Array): tf.Tensor[] {
  return tf.unstack(tf.expandDims(cellsOf(sample, values), -1), 1);
}

/** The inverse of `framesOf`: window × step × node. */
export function joinFrames(frames: readonly tf.Tensor[]): tf.Tensor {
  const [windows, nodes] = frames[0].shape;
  const rows = frames.map((frame) => tf.reshape(frame, [windows, nodes]));
  return tf.reshape(tf.concat(rows, 1), [windows, frames.length, nodes]);
}

/** The mean over the labelled cells of a penalty, such as `tf.abs`, of each error. */
export function meanError(
  penalty: (errors: tf.Tensor) => tf.Tensor,
  estimates: tf.Tensor,
  sample: TrainingSample,
): tf.Tensor {
  const errors = tf.sub(estimates, cellsOf(sample, sample.labels.values));
  return tf.sum(tf.mul(penalty(errors), cellsOf(sample, sample.labels.weights)));
}
