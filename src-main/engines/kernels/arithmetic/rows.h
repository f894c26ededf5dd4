// Loops over rows of floats, whose lengths are multiples of the vector length.
#pragma once

#include <cstring>

#include "../core/layout.h"

// An array of vectors stays in registers only if every loop over it is unrolled.
#if defined(__GNUC__)
#define KITS_UNROLL _Pragma("GCC unroll 16")
#else
#define KITS_UNROLL
#endif

namespace kits::KITS_TARGET {

inline Vector zeros() { return broadcast(0); }
inline Vector multiplyAdd(float a, Vector b, Vector c) { return multiplyAdd(broadcast(a), b, c); }
inline void addTo(float* to, Vector a) { store(to, load(to) + a); }

// A gradient taken back through the relu that gave `output`.
inline Vector throughRelu(Vector gradient, Vector output) {
  return ifGreater(output, zeros(), gradient, zeros());
}

inline void clear(float* values, Size count) { std::memset(values, 0, count * sizeof(float)); }

inline void copy(const float* from, Size count, float* to) {
  for (Size at = 0; at < count; at += kLanes) store(to + at, load(from + at));
}

inline float dot(const float* a, const float* b, Size count) {
  Vector sum = zeros();
  for (Size at = 0; at < count; at += kLanes) sum = multiplyAdd(load(a + at), load(b + at), sum);
  return sumOf(sum);
}

template <int Count>
struct Strip {
  static constexpr int kVectors = Count;
};

// Covers a row with strips of `Widest` vectors and then single ones: visit(Strip<n>, column).
template <int Widest, class Visit>
inline void forEachStrip(Size columns, Visit visit) {
  Size column = 0;
  for (; column + Widest * kLanes <= columns; column += Widest * kLanes)
    visit(Strip<Widest>{}, column);
  for (; column < columns; column += kLanes) visit(Strip<1>{}, column);
}

// Adds the sum of all rows to `total`.
inline void addRows(const float* values, Size rows, Size columns, float* total) {
  forEachStrip<4>(columns, [&](auto strip, Size column) {
    constexpr int kVectors = decltype(strip)::kVectors;
    Vector sums[kVectors] = {};
    for (Size row = 0; row < rows; row++) {
      const float* from = values + row * columns + column;
      KITS_UNROLL
      for (int v = 0; v < kVectors; v++) sums[v] = sums[v] + load(from + v * kLanes);
    }
    KITS_UNROLL
    for (int v = 0; v < kVectors; v++) addTo(total + column + v * kLanes, sums[v]);
  });
}

// out[column][row] = rowAt(row)[column]. Each round of zips moves one bit of the row into the lane.
template <class RowAt>
inline void transpose(RowAt rowAt, Size rows, Size columns, float* out) {
  for (Size row = 0; row < rows; row += kLanes) {
    for (Size column = 0; column < columns; column += kLanes) {
      Vector square[kLanes], zipped[kLanes];
      KITS_UNROLL
      for (int i = 0; i < kLanes; i++) square[i] = load(rowAt(row + i) + column);
      KITS_UNROLL
      for (int round = 1; round < kLanes; round *= 2) {
        KITS_UNROLL
        for (int i = 0; i < kLanes / 2; i++) {
          zipped[2 * i] = zipLow(square[i], square[i + kLanes / 2]);
          zipped[2 * i + 1] = zipHigh(square[i], square[i + kLanes / 2]);
        }
        KITS_UNROLL
        for (int i = 0; i < kLanes; i++) square[i] = zipped[i];
      }
      KITS_UNROLL
      for (int i = 0; i < kLanes; i++) store(out + (column + i) * rows + row, square[i]);
    }
  }
}

inline void transposeMatrix(const float* matrix, Size rows, Size columns, float* out) {
  transpose([=](Size row) { return matrix + row * columns; }, rows, columns, out);
}

}  // namespace kits::KITS_TARGET
