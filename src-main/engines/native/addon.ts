import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { messageOf } from '../../../src-shared/errors.ts';
import { installedPath } from '../../system/installation.ts';
import type { Batch } from '../kits-engine.ts';

/** Which file of targets/ runs, and on how many threads. */
export interface Kernels {
  readonly target: string;
  readonly threads: number;
}

export interface Pass {
  readonly width: number;
  readonly parameters: Float32Array;
  readonly batch: Batch;
  readonly firstPass: Float32Array;
}

interface Cycle extends Pass {
  readonly cycleWeight: number;
  readonly secondPass: Float32Array;
  readonly gradients: Float32Array;
}

/** One step of Adam with a clipped gradient norm. The four arrays have one length. */
export interface AdamStep {
  readonly parameters: Float32Array;
  readonly gradients: Float32Array;
  readonly means: Float32Array;
  readonly squares: Float32Array;
  /** Counted from 1. */
  readonly step: number;
  readonly rate: number;
  readonly beta1: number;
  readonly beta2: number;
  readonly epsilon: number;
  readonly clipNorm: number;
}

/** A stack of row-major matrices. A stack of one is repeated over the product's batches. */
export interface Operand {
  readonly values: Float32Array;
  readonly batches: number;
  /** True where `values` holds the transposes of the matrices to multiply. */
  readonly isTransposed: boolean;
}

/** (batches × rows × depth) · (batches × depth × columns) */
export interface MatMul {
  readonly batches: number;
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly left: Operand;
  readonly right: Operand;
  /** batches × rows × columns */
  readonly out: Float32Array;
}

/** What binding/addon.cc exports. */
export interface Addon {
  /** Those that this processor can run, fastest first. */
  readonly targets: readonly string[];
  forward(kernels: Kernels, pass: Pass): void;
  differentiate(kernels: Kernels, cycle: Cycle): number;
  adam(kernels: Kernels, step: AdamStep & { readonly count: number }): number;
  matMul(kernels: Kernels, product: MatMul): void;
}

/** A packaged app keeps its addons beside the archive, where the system can load them. */
function addonPath(): string {
  return installedPath('src-main/engines/native/build/kits_native.node').replace(
    /app\.asar(?=[\\/])/,
    'app.asar.unpacked',
  );
}

let loaded: Addon | undefined;

/** Throws the reason where the addon is missing or cannot be loaded. */
export function loadAddon(): Addon {
  if (loaded) return loaded;
  const file = addonPath();
  if (!existsSync(file)) throw new Error('It was not compiled when KITS Planner was installed.');
  try {
    loaded = createRequire(import.meta.url)(file) as Addon;
    return loaded;
  } catch (error) {
    throw new Error(`It does not load on this system: ${messageOf(error)}`, { cause: error });
  }
}
