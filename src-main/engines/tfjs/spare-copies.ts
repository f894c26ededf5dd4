import type { BackendWasm } from '@tensorflow/tfjs-backend-wasm';
import { tf } from './tf.ts';

type Kernel<Attributes> = (
  x: tf.TensorInfo,
  attributes: Attributes,
  backend: BackendWasm,
) => tf.TensorInfo | tf.TensorInfo[];

function replace<Attributes>(kernelName: string, kernel: Kernel<Attributes>): void {
  const kernelFunc: tf.KernelFunc = ({ inputs, attrs, backend }) =>
    kernel(Object.values(inputs)[0] as tf.TensorInfo, attrs as Attributes, backend as BackendWasm);
  tf.registerKernel({ kernelName, backendName: 'wasm', kernelFunc });
}

/** Copies a block in runs that are contiguous in both tensors. */
function blockOf(
  x: tf.TensorInfo,
  begin: number[],
  size: number[],
  backend: BackendWasm,
): tf.TensorInfo {
  const block = backend.makeOutput(size, x.dtype);
  const bytes = tf.util.bytesPerElement(x.dtype);
  const strides = [...tf.util.computeStrides(x.shape), 1].map((stride) => stride * bytes);
  const cutAxis = Math.max(
    0,
    size.findLastIndex((length, axis) => length < x.shape[axis]),
  );
  const run = size[cutAxis] * strides[cutAxis];
  const heap = backend.wasm.HEAPU8;
  let to = backend.getMemoryOffset(block.dataId);
  const copy = (axis: number, from: number): void => {
    const start = from + begin[axis] * strides[axis];
    if (axis < cutAxis) {
      for (let at = 0; at < size[axis]; at++) copy(axis + 1, start + at * strides[axis]);
    } else {
      heap.copyWithin(to, start, start + run);
      to += run;
    }
  };
  copy(0, backend.getMemoryOffset(x.dataId));
  return block;
}

function piecesOf(
  x: tf.TensorInfo,
  axis: number,
  lengths: number[],
  backend: BackendWasm,
): tf.TensorInfo[] {
  let end = 0;
  return lengths.map((length) => {
    const begin = x.shape.map(() => 0).with(axis, (end += length) - length);
    return blockOf(x, begin, x.shape.with(axis, length), backend);
  });
}

/**
 * Replaces the wasm kernels that copy their whole operand out to JavaScript first. The tape keeps
 * every operand through the identity, and the gradient of each join is a split.
 */
export function spareCopies(): void {
  replace(tf.Identity, ({ dataId, shape, dtype }, _, backend) => {
    backend.incRef(dataId);
    return { dataId, shape, dtype };
  });
  replace<tf.SliceAttrs>(tf.Slice, (x, attributes, backend) => {
    const [begin, size] = tf.slice_util.parseSliceParams(x, attributes.begin, attributes.size);
    return blockOf(x, begin, size, backend);
  });
  replace<tf.SplitVAttrs>(tf.SplitV, (x, { numOrSizeSplits, axis }, backend) => {
    const [along] = tf.util.parseAxisParam(axis, x.shape);
    return piecesOf(x, along, tf.backend_util.prepareSplitSize(x, numOrSizeSplits, along), backend);
  });
  replace<tf.UnpackAttrs>(tf.Unpack, (x, { axis }, backend) =>
    piecesOf(x, axis, Array<number>(x.shape.at(axis) ?? 0).fill(1), backend).map((piece) => ({
      ...piece,
      shape: piece.shape.toSpliced(axis, 1),
    })),
  );
}
