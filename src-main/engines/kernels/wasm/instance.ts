/** One running copy of kits.wasm: its memory, and the workers that are its other threads. */

import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { installedPath } from '../../../system/installation.ts';

/** In pages of 64 KB, as build/compile-wasm.js links the module. */
const MEMORY = { initial: 16, maximum: 65_536, shared: true };

/** It is text so that it needs no file of its own, in the bundle or in an installer's archive. */
const THREAD_SCRIPT = `
  const { module, memory, thread, stackEnd } =
    process.getBuiltinModule('node:worker_threads').workerData;
  const { exports } = new WebAssembly.Instance(module, {
    env: { memory },
    host: { startThread() {} },
  });
  exports.__stack_pointer.value = stackEnd;
  try {
    exports.runThread(thread);
  } finally {
    exports.giveUp();
  }`;

/** exports.cc and dense.cc have their parameters. */
export type KernelName =
  'forward' | 'differentiate' | 'adam' | 'matMul' | 'product' | 'invert' | 'matern';
type Exports = Record<KernelName | 'reserve' | '_initialize', (...values: number[]) => number>;

export interface Instance {
  readonly exports: Exports;
  readonly memory: WebAssembly.Memory;
  close(): void;
}

let compiled: WebAssembly.Module | undefined;

export function startInstance(): Instance {
  const module = (compiled ??= new WebAssembly.Module(
    readFileSync(installedPath('src-main/engines/kernels/wasm/kits.wasm')),
  ));
  const memory = new WebAssembly.Memory(MEMORY);
  const workers: Worker[] = [];
  const startThread = (thread: number, stackEnd: number): void => {
    const workerData = { module, memory, thread, stackEnd };
    const worker = new Worker(THREAD_SCRIPT, { eval: true, execArgv: [], workerData });
    // The others take the tasks of one that cannot start, and trap after one that traps.
    worker.on('error', () => undefined).unref();
    workers.push(worker);
  };
  const imports = { env: { memory }, host: { startThread } };
  const exports = new WebAssembly.Instance(module, imports).exports as Exports;
  exports._initialize();
  return { exports, memory, close: () => workers.forEach((worker) => void worker.terminate()) };
}
