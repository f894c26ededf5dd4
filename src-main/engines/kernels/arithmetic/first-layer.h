// The embedding and conv.0 together, with look-ups in the table in place of a product.
#pragma once

#include "neighbours.h"
#include "table.h"

namespace kits::KITS_TARGET {

// The taps of a step that fall inside the window.
struct TapRange {
  Size first, end;
};

inline TapRange tapsAt(Size step, Size steps) {
  return {step == 0 ? 1 : 0, step == steps - 1 ? kTaps - 1 : kTaps};
}

// out (N × 2D) = Σ tap k: embedding[step + k − 1] · weight[k]
inline void lookUpStep(const Model& model, const Window& window, const std::int32_t* pieces,
                       Size step, float* out) {
  const Size nodes = model.nodes, width = model.width;
  const TapRange taps = tapsAt(step, window.steps);
  for (Size node = 0; node < nodes; node++) {
    forEachStrip<8>(2 * width, [&](auto strip, Size column) {
      constexpr int kVectors = decltype(strip)::kVectors;
      Vector sums[kVectors] = {};
      for (Size tap = taps.first; tap < taps.end; tap++) {
        const Size cell = (step + tap - 1) * nodes + node;
        const float* slopes = model.table + entryAt(width, pieces[cell], tap) + column;
        KITS_UNROLL
        for (int v = 0; v < kVectors; v++) {
          const Vector offset = load(slopes + 2 * width + v * kLanes);
          sums[v] = sums[v] + multiplyAdd(window.input[cell], load(slopes + v * kLanes), offset);
        }
      }
      KITS_UNROLL
      for (int v = 0; v < kVectors; v++)
        store(out + node * 2 * width + column + v * kLanes, sums[v]);
    });
  }
}

// pieces: T × N. out: T × N × D.
inline void firstLayerForward(const Model& model, const Window& window, const Scratch& scratch,
                              std::int32_t* pieces, float* out) {
  const Size nodes = model.nodes, width = model.width;
  for (Size cell = 0; cell < window.steps * nodes; cell++)
    pieces[cell] = pieceOf(model, window.input[cell]);
  for (Size step = 0; step < window.steps; step++) {
    lookUpStep(model, window, pieces, step, scratch.twoSteps);
    mergeNeighbours(model.supports, nodes, width, scratch.twoSteps, model.parameters.conv[0].bias,
                    out + step * nodes * width);
  }
}

// Adds a cell's mixed gradient (2D) to one entry of the table's gradient.
inline void addToEntry(const float* mixed, float input, Size width, float* entry) {
  for (Size at = 0; at < 2 * width; at += kLanes) addTo(entry + 2 * width + at, load(mixed + at));
  // About half of all cells are masked, and so exactly zero.
  if (input == 0) return;
  for (Size at = 0; at < 2 * width; at += kLanes) {
    store(entry + at, multiplyAdd(input, load(mixed + at), load(entry + at)));
  }
}

// gradient: T × N × D. `sums.weight` is the table's gradient. Unless `inputGradient` (T × N) is
// null, the gradient of each input whose mask is set is added to it.
inline void firstLayerBackward(const Model& model, const Window& window, const std::int32_t* pieces,
                               const float* gradient, const Scratch& scratch,
                               const Layer<float>& sums, float* inputGradient) {
  const Size nodes = model.nodes, width = model.width;
  for (Size step = 0; step < window.steps; step++) {
    const float* slab = gradient + step * nodes * width;
    addRows(slab, nodes, width, sums.bias);
    mixNeighbours(model.transposedSupports, width, slab, 0, nodes, scratch.twoSteps);
    const TapRange taps = tapsAt(step, window.steps);
    for (Size tap = taps.first; tap < taps.end; tap++) {
      for (Size node = 0; node < nodes; node++) {
        const Size cell = (step + tap - 1) * nodes + node,
                   entry = entryAt(width, pieces[cell], tap);
        const float* mixed = scratch.twoSteps + node * 2 * width;
        addToEntry(mixed, window.input[cell], width, sums.weight + entry);
        if (inputGradient && window.mask[cell])
          inputGradient[cell] += dot(mixed, model.table + entry, 2 * width);
      }
    }
  }
}

}  // namespace kits::KITS_TARGET
