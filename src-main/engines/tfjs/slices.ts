import { chunksOf, type StepRange } from '../../network/steps.ts';
import type { Batch } from '../kits-engine.ts';
import type { Backend } from './backend.ts';

/** A tape holds every layer of every window, and WebAssembly has 4 GB at most. */
const CELLS_AT_ONCE = { cpu: 2 ** 13, gpu: 2 ** 17 };

/** Ranges of windows that fit in memory together. */
export function windowRanges({ windows, steps, graph }: Batch, { isOnGpu }: Backend): StepRange[] {
  const fitting = CELLS_AT_ONCE[isOnGpu ? 'gpu' : 'cpu'] / (steps * graph.nodes);
  return chunksOf([{ start: 0, end: windows }], Math.max(1, Math.floor(fitting)));
}

export function sliceOf<Whole extends Batch>(batch: Whole, { start, end }: StepRange): Whole {
  const { input, mask, labels, steps, graph } = batch;
  const cells = [start * steps * graph.nodes, end * steps * graph.nodes];
  return {
    ...batch,
    windows: end - start,
    input: input.subarray(...cells),
    mask: mask.subarray(...cells),
    labels: labels && {
      values: labels.values.subarray(...cells),
      weights: labels.weights.subarray(...cells),
    },
  };
}

export function joined(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
