// One step of Adam (Kingma and Ba, 2015) on a range of the parameters.
#pragma once

#include <math.h>

#include "rows.h"

namespace kits::KITS_TARGET {

inline double sumOfSquares(const float* values, Size count) {
  constexpr int kVectors = 4;
  Vector sums[kVectors] = {};
  Size at = 0;
  for (; at + kVectors * kLanes <= count; at += kVectors * kLanes) {
    KITS_UNROLL
    for (int v = 0; v < kVectors; v++) {
      const Vector some = load(values + at + v * kLanes);
      sums[v] = multiplyAdd(some, some, sums[v]);
    }
  }
  double sum = sumOf((sums[0] + sums[1]) + (sums[2] + sums[3]));
  for (; at < count; at++) sum += values[at] * values[at];
  return sum;
}

// The moments of a unit that is always off would decay into denormal numbers and stay there. Those
// are slow on many processors, and WebAssembly cannot flush them.
inline float unlessNegligible(float moment) { return fabsf(moment) < 1e-30f ? 0 : moment; }

// Simple enough for the compiler to vectorise, which also takes care of the range's ragged end.
inline void adamUpdate(const AdamArrays& arrays, const AdamFactors& given, Size first, Size end) {
  const AdamFactors factors = given;
  const float* __restrict gradients = arrays.gradients;
  float* __restrict parameters = arrays.parameters;
  float* __restrict means = arrays.means;
  float* __restrict squares = arrays.squares;
  for (Size at = first; at < end; at++) {
    const float gradient = factors.clip * gradients[at];
    means[at] = unlessNegligible(means[at] + factors.meanRate * (gradient - means[at]));
    squares[at] =
        unlessNegligible(squares[at] + factors.squareRate * (gradient * gradient - squares[at]));
    parameters[at] -= factors.stepSize * means[at] / (sqrtf(squares[at]) + factors.epsilon);
  }
}

}  // namespace kits::KITS_TARGET
