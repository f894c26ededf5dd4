import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import { kernelProduct, type KernelOptions } from '../kernels/kernel-engine.ts';
import type { Operand } from '../kernels/library.ts';
import { tf } from './tf.ts';

/** A tensor as a stack of matrices, after any transposition. */
function stackOf(
  { shape }: tf.TensorInfo,
  isTransposed: boolean,
): { outer: number[]; rows: number; columns: number } {
  const [rows, columns] = isTransposed ? shape.slice(-2).reverse() : shape.slice(-2);
  return { outer: shape.slice(0, -2), rows, columns };
}

/**
 * Replaces the wasm backend's matrix product, which is several times slower, and slower still with
 * the transposes that every gradient has. The addon works in place in the backend's memory; our own
 * WebAssembly has another memory, and works on copies.
 */
export function lendKernelProduct(options: KernelOptions): void {
  const multiply = kernelProduct(options);
  const kernelFunc: tf.KernelFunc = ({ inputs: { a, b }, attrs = {}, backend }) => {
    if (!a || !b) throw new Error('A matrix product needs two operands.');
    const wasm = backend as BackendWasm;
    const [transposeA, transposeB] = [attrs.transposeA === true, attrs.transposeB === true];
    const [left, right] = [stackOf(a, transposeA), stackOf(b, transposeB)];
    const outer = tf.broadcast_util.assertAndGetBroadcastShape(left.outer, right.outer);
    const result = wasm.makeOutput([...outer, left.rows, right.columns], 'float32');
    // The views come after that allocation, which may move the memory.
    const view = (tensor: tf.TensorInfo): Float32Array =>
      wasm.typedArrayFromHeap(tensor) as Float32Array;
    const operand = (tensor: tf.TensorInfo, isTransposed: boolean): Operand => ({
      values: view(tensor),
      batches: tf.util.sizeFromShape(tensor.shape.slice(0, -2)),
      isTransposed,
    });
    const product = {
      batches: tf.util.sizeFromShape(outer),
      rows: left.rows,
      columns: right.columns,
      depth: left.columns,
      left: operand(a, transposeA),
      right: operand(b, transposeB),
      out: view(result),
    };
    multiply(product);
    return result;
  };
  tf.registerKernel({ kernelName: tf.BatchMatMul, backendName: 'wasm', kernelFunc });
}
