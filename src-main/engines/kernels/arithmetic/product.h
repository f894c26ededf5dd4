// The matrix product, where most of the time goes.
#pragma once

#include "rows.h"

namespace kits::KITS_TARGET {

struct Float32Lanes {
  static Vector accumulate(Vector a, Vector b, Vector sum) { return multiplyAdd(a, b, sum); }
};

// One tile of the output, summed over the whole depth in registers.
template <class Lanes, int Rows, int Vectors>
inline void multiplyTile(const Product& product, Size row, Size column) {
  const Size columns = product.columns, rowStride = product.leftRowStride;
  const float* left = product.left + row * rowStride;
  const float* right = product.right + column;
  Vector sums[Rows][Vectors];
  KITS_UNROLL
  for (int r = 0; r < Rows; r++) {
    KITS_UNROLL
    for (int v = 0; v < Vectors; v++) sums[r][v] = zeros();
  }
  const Size depthStride = product.leftDepthStride;
  for (Size k = product.depth; k > 0; k--, left += depthStride, right += columns) {
    Vector rights[Vectors];
    KITS_UNROLL
    for (int v = 0; v < Vectors; v++) rights[v] = load(right + v * kLanes);
    KITS_UNROLL
    for (int r = 0; r < Rows; r++) {
      const Vector factor = broadcast(left[r * rowStride]);
      KITS_UNROLL
      for (int v = 0; v < Vectors; v++)
        sums[r][v] = Lanes::accumulate(factor, rights[v], sums[r][v]);
    }
  }
  float* out = product.out + row * columns + column;
  const bool accumulate = product.accumulate;
  KITS_UNROLL
  for (int r = 0; r < Rows; r++) {
    KITS_UNROLL
    for (int v = 0; v < Vectors; v++) {
      float* to = out + r * columns + v * kLanes;
      store(to, accumulate ? sums[r][v] + load(to) : sums[r][v]);
    }
  }
}

// Takes the rows from `row` on in tiles of `Rows`, and what is left in one lower tile.
template <class Lanes, int Rows, int Vectors>
inline void multiplyStrip(const Product& product, Size row, Size column) {
  for (; row + Rows <= product.rows; row += Rows)
    multiplyTile<Lanes, Rows, Vectors>(product, row, column);
  if constexpr (Rows > 1) multiplyStrip<Lanes, Rows - 1, Vectors>(product, row, column);
}

template <class Lanes>
void multiply(const Product& product) {
  forEachStrip<kProductVectors>(product.columns, [&](auto strip, Size column) {
    multiplyStrip<Lanes, kProductRows, decltype(strip)::kVectors>(product, 0, column);
  });
}

// Splits the nodes into blocks of nearly equal size, in whole tiles: visit(first, count).
template <class Visit>
inline void forEachBlock(Size nodes, Visit visit) {
  static_assert(kBlockNodes % kProductRows == 0);
  const Size size = roundUp(partsOf(nodes, partsOf(nodes, kBlockNodes)), kProductRows);
  for (Size first = 0; first < nodes; first += size) visit(first, lesser(size, nodes - first));
}

}  // namespace kits::KITS_TARGET
