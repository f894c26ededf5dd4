import type { EngineName } from '../../../src-shared/domain/training.ts';
import type { Batch } from '../kits-engine.ts';

/** The engines that are a build of the kernels. */
export type KernelEngineName = Extract<EngineName, 'native' | 'wasm'>;

/** The kernels' rows are whole vectors. */
export const WIDTH_UNIT = 16;

export const cellCount = ({ windows, steps, graph }: Batch): number =>
  windows * steps * graph.nodes;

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

export interface Cycle extends Pass {
  readonly cycleWeight: number;
  readonly secondPass: Float32Array;
  readonly gradients: Float32Array;
}

/** One step of Adam (Kingma and Ba, 2015) with a clipped gradient norm. The four arrays have one length. */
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

/** Returns the gradient's norm before clipping, and changes nothing if that is not finite. */
export type Adam = (step: AdamStep) => number;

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

/** The C++ kernels, built as the addon or as WebAssembly. Every array's length is checked. */
export interface KernelLibrary {
  /** Those that this processor can run, fastest first. */
  readonly targets: readonly string[];
  forward(kernels: Kernels, pass: Pass): void;
  differentiate(kernels: Kernels, cycle: Cycle): number;
  adam(kernels: Kernels, step: AdamStep & { readonly count: number }): number;
  matMul(kernels: Kernels, product: MatMul): void;
}
