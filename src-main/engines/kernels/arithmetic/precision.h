// The layers' products in the target's precision. All other arithmetic, and every sum, has 32 bits.
#pragma once

#include "product.h"

namespace kits::KITS_TARGET {

#if defined(KITS_BFLOAT16)

constexpr Size kValuesInALane = 2;

struct OperandLanes {
  static Vector accumulate(Vector a, Vector b, Vector sum) { return multiplyAddPairs(a, b, sum); }
};

// An operand whose depth runs along its rows. `values` has room for an even number of vectors.
inline const float* packAlongRows(const float* values, Size count, float* room) {
  for (Size at = 0; at < count; at += 2 * kLanes) {
    store(room + at / 2, roundInOrder(load(values + at), load(values + at + kLanes)));
  }
  return room;
}

// An operand whose depth runs down its columns: each two rows become one row of pairs.
inline const float* packDownColumns(const float* values, Size rows, Size columns, float* room) {
  for (Size row = 0; row < rows; row += 2) {
    const float* upper = values + row * columns;
    for (Size at = 0; at < columns; at += kLanes) {
      const Vector lower = row + 1 < rows ? load(upper + columns + at) : zeros();
      store(room + row / 2 * columns + at, roundInPairs(load(upper + at), lower));
    }
  }
  return room;
}

#else

constexpr Size kValuesInALane = 1;

using OperandLanes = Float32Lanes;

inline const float* packAlongRows(const float* values, Size, float*) { return values; }
inline const float* packDownColumns(const float* values, Size, Size, float*) { return values; }

#endif

// Lets `write(float*)` give a matrix of inputs × outputs, and leaves it packed for `applyWeights`.
template <class Write>
inline void packWeights(Write write, Size inputs, Size outputs, float* room, float* packed) {
  float* matrix = kValuesInALane == 1 ? packed : room;
  write(matrix);
  packDownColumns(matrix, inputs, outputs, packed);
}

struct LayerShape {
  Size rows, inputs, outputs;
};

// out (rows × outputs) = in (rows × inputs) · weights
inline void applyWeights(LayerShape shape, const float* in, const float* weights,
                         const Scratch& scratch, float* out) {
  const Size depth = shape.inputs / kValuesInALane;
  const float* left = packAlongRows(in, shape.rows * shape.inputs, scratch.operands);
  multiply<OperandLanes>({shape.rows, shape.outputs, depth, left, depth, 1, weights, out, false});
}

// sums (inputs × outputs) += inᵀ · gradient (rows × outputs)
inline void addWeightGradient(LayerShape shape, const float* in, const float* gradient,
                              const Scratch& scratch, float* sums) {
  const Size depth = partsOf(shape.rows, kValuesInALane);
  float* rightRoom = scratch.operands + depth * shape.inputs;
  const float* left = packDownColumns(in, shape.rows, shape.inputs, scratch.operands);
  const float* right = packDownColumns(gradient, shape.rows, shape.outputs, rightRoom);
  multiply<OperandLanes>(
      {shape.inputs, shape.outputs, depth, left, 1, shape.inputs, right, sums, true});
}

}  // namespace kits::KITS_TARGET
