import type { EngineName } from '../../src-shared/training.ts';
import type { Graph } from '../network/graph.ts';

/** Windows of readings on one graph. */
export interface Batch {
  readonly graph: Graph;
  readonly windows: number;
  readonly steps: number;
  /** window × step × node, scaled; 0 where the mask is 0. */
  readonly input: Float32Array;
  /** window × step × node: 1 where there is a reading. */
  readonly mask: Uint8Array;
}

export interface CycleResult {
  readonly loss: number;
  /** Both window × step × node. */
  readonly firstPass: Float32Array;
  readonly secondPass: Float32Array;
}

/** KITS's arithmetic at one width. Sampling, Adam and checkpoints are the trainer's. */
export interface KitsEngine {
  readonly name: EngineName;
  /** The first pass alone: window × step × node. */
  forward(parameters: Float32Array, batch: Batch): Float32Array;
  /** Both passes and the loss. Overwrites `gradients`, which is laid out as `parameters` is. */
  differentiate(
    parameters: Float32Array,
    batch: Batch,
    cycleWeight: number,
    gradients: Float32Array,
  ): CycleResult;
}

/** The named parts of the flat parameter array, in order. Matrices are input × output. */
export function kitsShapes(width: number): Record<string, readonly number[]> {
  const convolution = [3, 2, width, width]; // tap × support × input × output
  return {
    'embed.weight': [1, width],
    'embed.bias': [width],
    'conv.0.weight': convolution,
    'conv.0.bias': [width],
    'conv.1.weight': convolution,
    'conv.1.bias': [width],
    'conv.2.weight': convolution,
    'conv.2.bias': [width],
    'fuse.weight': [2 * width, width],
    'fuse.bias': [width],
    'readout.weight': [width, 1],
    'readout.bias': [1],
  };
}
