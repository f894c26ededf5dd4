#pragma once

#include "engine.h"

namespace kits {

// A stack of matrices. Strides express transposes, and a batch stride of 0 repeats one matrix.
struct Matrices {
  const float* values;
  Size batchStride, rowStride, columnStride;
};

// `stored` matrices of rows × columns, or their transposes, one after another.
inline Matrices stackOf(const float* values, Size stored, Size rows, Size columns,
                        bool isTransposed) {
  const Size batchStride = stored == 1 ? 0 : rows * columns;
  return isTransposed ? Matrices{values, batchStride, 1, rows}
                      : Matrices{values, batchStride, columns, 1};
}

struct MatMul {
  Size batches, rows, columns, depth;
  Matrices left;   // rows × depth
  Matrices right;  // depth × columns
  float* out;      // batches × rows × columns
};

// General products of any size on the engine's kernel, for the methods that run on TensorFlow.js.
void matMul(ThreadPool& pool, const Compute& compute, const MatMul& job);

}  // namespace kits
