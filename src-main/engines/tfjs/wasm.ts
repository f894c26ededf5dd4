import '@tensorflow/tfjs-backend-wasm';
import { hasNativeEngine } from '../native/native-engine.ts';
import { selfTest, type Backend } from './backend.ts';
import { lendNativeProduct } from './native-product.ts';
import { spareCopies } from './spare-copies.ts';
import { tf } from './tf.ts';

const WASM: Backend = { name: 'wasm', isOnGpu: false };

let started: Promise<boolean> | undefined;

/** Throws the reason where it cannot run. `threads` is for the native product, if there is one. */
export async function openWasm(threads?: number): Promise<Backend> {
  if (!(await (started ??= tf.setBackend(WASM.name))))
    throw new Error('WebAssembly did not start.');
  spareCopies();
  if (hasNativeEngine()) lendNativeProduct(threads);
  selfTest(WASM);
  return WASM;
}
