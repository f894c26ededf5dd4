import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Backend } from './tfjs/backend.ts';

/** Throws the reason where it cannot run. TF.js is slow to load, so it waits until it is wanted. */
export async function openBackend(name: Backend['name'], threads?: number): Promise<Backend> {
  return name === 'wasm'
    ? (await import('./tfjs/wasm.ts')).openWasm(threads)
    : (await import('./tfjs/tensorflow.ts')).openTensorflow();
}

/** Whether TensorFlow is worth the seconds that it takes to load. */
export function hasNvidiaDriver(): boolean {
  const windows = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'nvcuda.dll');
  return ['/proc/driver/nvidia/version', '/usr/lib/wsl/lib/libcuda.so', windows].some(existsSync);
}
