// Weighted sums over the graph at one step.
#pragma once

#include "rows.h"

namespace kits::KITS_TARGET {

// With both supports that is eight running sums, enough to keep two multipliers busy.
constexpr int kNeighbourVectors = 4;

// out (count × 2D) = [P₀ · in, P₁ · in] at the nodes from `first` on; `in` is N × D.
inline void mixNeighbours(const Links& graph, Size width, const float* in, Size first, Size count,
                          float* out) {
  forEachStrip<kNeighbourVectors>(width, [=](auto strip, Size column) {
    constexpr int kVectors = decltype(strip)::kVectors;
    for (Size row = 0; row < count; row++) {
      Vector sums[kSupports][kVectors] = {};
      const Link* end = graph.links + graph.starts[first + row + 1];
      for (const Link* link = graph.links + graph.starts[first + row]; link < end; link++) {
        const float* from = in + link->node * width + column;
        KITS_UNROLL
        for (int v = 0; v < kVectors; v++) {
          const Vector features = load(from + v * kLanes);
          sums[0][v] = multiplyAdd(link->weight[0], features, sums[0][v]);
          sums[1][v] = multiplyAdd(link->weight[1], features, sums[1][v]);
        }
      }
      float* to = out + row * 2 * width + column;
      KITS_UNROLL
      for (int v = 0; v < kVectors; v++) {
        store(to + v * kLanes, sums[0][v]);
        store(to + width + v * kLanes, sums[1][v]);
      }
    }
  });
}

// out (N × D) = relu(bias + P₀ · in₀ + P₁ · in₁); `in` is N × 2D.
inline void mergeNeighbours(const Links& graph, Size nodes, Size width, const float* in,
                            const float* bias, float* out) {
  forEachStrip<kNeighbourVectors>(width, [=](auto strip, Size column) {
    constexpr int kVectors = decltype(strip)::kVectors;
    for (Size node = 0; node < nodes; node++) {
      Vector sums[kSupports][kVectors] = {};
      const Link* end = graph.links + graph.starts[node + 1];
      for (const Link* link = graph.links + graph.starts[node]; link < end; link++) {
        const float* from = in + link->node * 2 * width + column;
        KITS_UNROLL
        for (int v = 0; v < kVectors; v++) {
          sums[0][v] = multiplyAdd(link->weight[0], load(from + v * kLanes), sums[0][v]);
          sums[1][v] = multiplyAdd(link->weight[1], load(from + width + v * kLanes), sums[1][v]);
        }
      }
      KITS_UNROLL
      for (int v = 0; v < kVectors; v++) {
        const Size at = column + v * kLanes;
        store(out + node * width + at, relu(sums[0][v] + sums[1][v] + load(bias + at)));
      }
    }
  });
}

}  // namespace kits::KITS_TARGET
