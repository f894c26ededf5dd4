import type { Weights } from '../../engines/tfjs/backend.ts';
import { tf } from '../../engines/tfjs/tf.ts';

/** The kernel itself, without the three reshapes of `tf.matMul`. Both operands have three axes. */
function product(a: tf.Tensor, b: tf.Tensor, transposeA = false, transposeB = false): tf.Tensor {
  return tf.engine().runKernel(tf.BatchMatMul, { a, b }, { transposeA, transposeB });
}

const asRows = (tensor: tf.Tensor): tf.Tensor =>
  tf.reshape(tensor, [1, -1, ...tensor.shape.slice(-1)]);

/**
 * The last axis times `NAME.weight`, plus `NAME.bias`, as one entry on the tape. A recurrent network
 * runs hundreds of small layers in a step, where the bookkeeping of `linear` tells.
 */
export function dense(weights: Weights, name: string, input: tf.Tensor): tf.Tensor {
  const [weight, bias] = [weights[`${name}.weight`], weights[`${name}.bias`]];
  return tf.customGrad((...given) => {
    const [rows, matrix] = [asRows(input), asRows(weight)];
    (given.at(-1) as tf.GradSaveFunc)([rows, matrix]);
    const value = tf.add(product(rows, matrix), bias);
    return {
      value: tf.reshape(value, input.shape.with(-1, bias.size)),
      gradFunc(gradient: tf.Tensor, [keptRows, keptMatrix]: tf.Tensor[]) {
        const back = asRows(gradient);
        // wasm sums over a leading axis ten times slower than it multiplies by ones.
        const ones = tf.ones([1, 1, gradient.size / bias.size]);
        return [
          tf.reshape(product(back, keptMatrix, false, true), input.shape),
          tf.reshape(product(keptRows, back, true), weight.shape),
          tf.reshape(product(ones, back), bias.shape),
        ];
      },
    };
  })(input, weight, bias);
}
