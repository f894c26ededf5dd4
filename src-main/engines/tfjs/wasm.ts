import '@tensorflow/tfjs-backend-wasm';
import { selfTest, type Backend } from './backend.ts';
import { lendKernelProduct } from './kernel-product.ts';
import { spareCopies } from './spare-copies.ts';
import { tf } from './tf.ts';

const WASM: Backend = { name: 'wasm', isOnGpu: false, cellsAtOnce: 2 ** 13 };

let started: Promise<boolean> | undefined;

/** Throws the reason where it cannot run. `threads` is for the matrix product. */
export async function openWasm(threads?: number): Promise<Backend> {
  if (!(await (started ??= tf.setBackend(WASM.name))))
    throw new Error('WebAssembly did not start.');
  spareCopies();
  lendKernelProduct({ threads });
  selfTest(WASM);
  return WASM;
}
