import type { EngineName, Overrides, Precision } from '../../src-shared/domain/training.ts';
import type { Graph } from '../network/graph.ts';
import type { Shapes } from './parameters.ts';

/** Windows of readings on one graph. */
export interface Batch {
  readonly graph: Graph;
  readonly windows: number;
  readonly steps: number;
  /** window × step × node, scaled; 0 where the mask is 0. */
  readonly input: Float32Array;
  /** window × step × node: 1 where there is a reading. */
  readonly mask: Uint8Array;
  /** What the first pass should give. Left out, it is the input, weighted evenly over the mask. */
  readonly labels?: Labels;
  /** For `forward`: so many last nodes have no readings, and read the others without being read. */
  readonly passiveTargets?: number;
}

/** Both window × step × node. The supervised loss is `Σ weights · |first pass − values|`. */
export interface Labels {
  readonly values: Float32Array;
  readonly weights: Float32Array;
}

export interface CycleResult {
  readonly loss: number;
  /** Both window × step × node. A cycle weight of 0 skips the second pass and leaves it empty. */
  readonly firstPass: Float32Array;
  readonly secondPass: Float32Array;
}

/** KITS's arithmetic for one design. Sampling, Adam and checkpoints are the trainer's. */
export interface KitsEngine {
  readonly name: EngineName;
  /** Of the layers' products in `differentiate`. */
  readonly precision: Precision;
  /** The most steps × nodes to give `forward` in one window. */
  readonly cellsAtOnce: number;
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

/** The network's form. `overridesSchema` describes each field. */
export type KitsDesign = Required<
  Pick<Overrides, 'features' | 'span' | 'selfLinks' | 'fusion' | 'partners'>
>;

export const PAPER_DESIGN: KitsDesign = {
  features: 64,
  span: 1,
  selfLinks: 'none',
  fusion: 'opposite',
  partners: 1,
};

/** Matrices are input × output. */
export function kitsShapes({ features, span, fusion }: KitsDesign): Shapes {
  const convolution = [2 * span + 1, 2, features, features]; // tap × support × input × output
  return {
    'embed.weight': [1, features],
    'embed.bias': [features],
    'conv.0.weight': convolution,
    'conv.0.bias': [features],
    'conv.1.weight': convolution,
    'conv.1.bias': [features],
    'conv.2.weight': convolution,
    'conv.2.bias': [features],
    ...(fusion !== 'none' && { 'fuse.weight': [2 * features, features], 'fuse.bias': [features] }),
    'readout.weight': [features, 1],
    'readout.bias': [1],
  };
}
