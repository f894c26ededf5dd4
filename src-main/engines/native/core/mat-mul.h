#pragma once

#include "engine.h"

namespace kits {

// A stack of matrices. Strides express transposes, and a batch stride of 0 repeats one matrix.
struct Matrices {
  const float* values;
  Size batchStride, rowStride, columnStride;
};

struct MatMul {
  Size batches, rows, columns, depth;
  Matrices left;   // rows × depth
  Matrices right;  // depth × columns
  float* out;      // batches × rows × columns
};

// General products of any size on the engine's kernel, for the methods that run on TensorFlow.js.
void matMul(ThreadPool& pool, const Compute& compute, const MatMul& job);

}  // namespace kits
