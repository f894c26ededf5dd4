import { chunksOf, type StepRange } from '../../network/steps.ts';
import type { Batch } from '../kits-engine.ts';
import type { Shapes } from '../parameters.ts';
import { onBackend, weightsOf, type Backend, type Weights } from './backend.ts';
import type { tf } from './tf.ts';

/** A tape holds every layer of every window, and WebAssembly has 4 GB at most. */
const CELLS_AT_ONCE = { cpu: 2 ** 13, gpu: 2 ** 17 };

/** A batch may say at which step each of its windows starts. */
type Windows = Batch & { readonly starts?: readonly number[] };

function sliceOf<Whole extends Windows>(batch: Whole, { start, end }: StepRange): Whole {
  const { input, mask, labels, steps, graph } = batch;
  const cells = [start * steps * graph.nodes, end * steps * graph.nodes];
  return {
    ...batch,
    windows: end - start,
    starts: batch.starts?.slice(start, end),
    input: input.subarray(...cells),
    mask: mask.subarray(...cells),
    labels: labels && {
      values: labels.values.subarray(...cells),
      weights: labels.weights.subarray(...cells),
    },
  };
}

/** Does the work on the backend, on as many windows at a time as fit in memory. */
export function bySlice<Whole extends Windows, Result extends tf.TensorContainer>(
  backend: Backend,
  shapes: Shapes,
  parameters: Float32Array,
  batch: Whole,
  work: (weights: Weights, slice: Whole) => Result,
): Result[] {
  const fitting =
    CELLS_AT_ONCE[backend.isOnGpu ? 'gpu' : 'cpu'] / (batch.steps * batch.graph.nodes);
  return chunksOf([{ start: 0, end: batch.windows }], Math.max(1, Math.floor(fitting))).map(
    (range) => onBackend(backend, () => work(weightsOf(shapes, parameters), sliceOf(batch, range))),
  );
}

export function joined(parts: readonly Float32Array[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
