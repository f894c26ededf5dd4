// Winograd's minimal filtering F(4, 3) along time (Lavin and Gray, 2016):
//
//   four outputs = Aᵀ [ (G · three taps) ⊙ (Bᵀ · six inputs) ]
//
// The polynomials are evaluated at 0, ±a, ±b and ∞ with a = 1/√2 and b = √2. These points magnify
// rounding less than the usual ±1 and ±2, which matters in bfloat16.
#pragma once

#include "rows.h"

namespace kits::KITS_TARGET {

constexpr float kA = 0.70710678118654752f, kA2 = 0.5f;
constexpr float kB = 1.41421356237309505f, kB2 = 2.0f;

// G: the powers of each point, over the product of its distances from the others.
constexpr float kTapsToPoints[kTilePoints][kTaps] = {
    {1, 0, 0},
    {1 / -1.5f, kA / -1.5f, kA2 / -1.5f},
    {1 / -1.5f, -kA / -1.5f, kA2 / -1.5f},
    {1 / 6.0f, kB / 6, kB2 / 6},
    {1 / 6.0f, -kB / 6, kB2 / 6},
    {0, 0, 1},
};

// Bᵀ
inline void inputsToPoints(const Vector (&in)[kTilePoints], Vector (&points)[kTilePoints]) {
  const Vector evenA = multiplyAdd(-kB2, in[2], in[4]), oddA = multiplyAdd(-kB2, in[1], in[3]);
  const Vector evenB = multiplyAdd(-kA2, in[2], in[4]), oddB = multiplyAdd(-kA2, in[1], in[3]);
  points[0] = multiplyAdd(-kA2 - kB2, in[2], in[0] + in[4]);
  points[1] = multiplyAdd(kA, oddA, evenA);
  points[2] = multiplyAdd(-kA, oddA, evenA);
  points[3] = multiplyAdd(kB, oddB, evenB);
  points[4] = multiplyAdd(-kB, oddB, evenB);
  points[5] = multiplyAdd(-kA2 - kB2, in[3], in[1] + in[5]);
}

// Aᵀ, reading points that lie `stride` apart.
inline void pointsToOutputs(const float* points, Size stride, Vector (&out)[kTileSteps]) {
  const Vector plusA = load(points + stride), minusA = load(points + 2 * stride);
  const Vector plusB = load(points + 3 * stride), minusB = load(points + 4 * stride);
  const Vector evenA = plusA + minusA, oddA = broadcast(kA) * (plusA - minusA);
  const Vector evenB = plusB + minusB, oddB = broadcast(kB) * (plusB - minusB);
  out[0] = load(points) + evenA + evenB;
  out[1] = oddA + oddB;
  out[2] = multiplyAdd(kA2, evenA, evenB + evenB);
  out[3] = multiplyAdd(kA2, oddA, multiplyAdd(kB2, oddB, load(points + 5 * stride)));
}

// A, writing points that lie `stride` apart.
inline void outputsToPoints(const Vector (&out)[kTileSteps], float* points, Size stride) {
  const Vector evenA = multiplyAdd(kA2, out[2], out[0]), oddA = multiplyAdd(kA2, out[3], out[1]);
  const Vector evenB = multiplyAdd(kB2, out[2], out[0]), oddB = multiplyAdd(kB2, out[3], out[1]);
  store(points, out[0]);
  store(points + stride, multiplyAdd(kA, oddA, evenA));
  store(points + 2 * stride, multiplyAdd(-kA, oddA, evenA));
  store(points + 3 * stride, multiplyAdd(kB, oddB, evenB));
  store(points + 4 * stride, multiplyAdd(-kB, oddB, evenB));
  store(points + 5 * stride, out[3]);
}

}  // namespace kits::KITS_TARGET
