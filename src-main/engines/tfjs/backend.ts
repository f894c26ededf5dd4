import type { EngineName } from '../../../src-shared/domain/training.ts';
import { partsOf, type Shapes } from '../parameters.ts';
import { tf } from './tf.ts';

export type Weights = Readonly<Record<string, tf.Tensor>>;

/** A backend of TF.js that has been started and tested. */
export interface Backend {
  readonly name: Exclude<EngineName, 'native'>;
  readonly isOnGpu: boolean;
  /** How long a window to estimate in, as steps × nodes. TF.js holds every layer of it at once. */
  readonly cellsAtOnce: number;
}

/** Runs the work on a backend and frees every tensor that it made, even if it throws. */
export function onBackend<Result extends tf.TensorContainer>(
  backend: Backend,
  work: () => Result,
): Result {
  // Only a backend's first start is asynchronous.
  if (tf.getBackend() !== backend.name) void tf.setBackend(backend.name);
  return tf.tidy(work);
}

export const valuesOf = (tensor: tf.Tensor): Float32Array => tensor.dataSync<'float32'>();

export function weightsOf(shapes: Shapes, parameters: Float32Array): Weights {
  const parts = Object.entries(partsOf(shapes, parameters));
  return Object.fromEntries(
    parts.map(([name, part]) => [name, tf.tensor(part, [...shapes[name]])]),
  );
}

/** Adds the loss's gradient to `gradients` and returns the loss. Call it within `onBackend`. */
export function addGradients(
  weights: Weights,
  loss: () => tf.Tensor,
  gradients: Float32Array,
): number {
  const parts = Object.values(weights);
  const { value, grads } = tf.engine().gradients(loss, parts, undefined, true);
  // A weight that the loss does not use has no gradient.
  const flat = parts.map((part, at) => tf.reshape(grads[at] ?? tf.zerosLike(part), [-1]));
  // One transfer from the device brings everything.
  const values = valuesOf(tf.concat([...flat, tf.reshape(value, [1])]));
  for (let at = 0; at < gradients.length; at++) gradients[at] += values[at];
  return values[gradients.length];
}

/** Throws unless the backend differentiates Σ relu(input · weight) as one would by hand. */
export function selfTest(backend: Backend): void {
  const found = new Float32Array(4);
  const loss = onBackend(backend, () => {
    const weights = weightsOf({ weight: [2, 2] }, Float32Array.of(1, 4, 2, -3));
    const input = tf.tensor2d([1, 2, 3, 1], [2, 2]);
    return addGradients(weights, () => tf.sum(tf.relu(tf.matMul(input, weights.weight))), found);
  });
  if (`${loss}: ${found}` !== '19: 4,3,3,1') throw new Error('It failed its self-test.');
}
