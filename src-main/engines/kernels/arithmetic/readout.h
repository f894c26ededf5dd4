// The last layer at one step: out = in · weight + bias.
#pragma once

#include "rows.h"

namespace kits::KITS_TARGET {

// in: N × D. out: N.
inline void readoutForward(const Model& model, const float* in, float* out) {
  const Layer<const float>& layer = model.parameters.readout;
  for (Size node = 0; node < model.nodes; node++) {
    out[node] = dot(in + node * model.width, layer.weight, model.width) + *layer.bias;
  }
}

// gradient: N. Overwrites `in` (N × D) with its own gradient, taken through its relu.
inline void readoutBackward(const Model& model, const float* gradient, float* in,
                            const Layer<float>& sums) {
  const Size nodes = model.nodes, width = model.width;
  const float* weights = model.parameters.readout.weight;
  forEachStrip<4>(width, [=](auto strip, Size column) {
    constexpr int kVectors = decltype(strip)::kVectors;
    Vector weightSums[kVectors] = {};
    for (Size node = 0; node < nodes; node++) {
      const Vector factor = broadcast(gradient[node]);
      KITS_UNROLL
      for (int v = 0; v < kVectors; v++) {
        const Size at = column + v * kLanes;
        const Vector features = load(in + node * width + at);
        weightSums[v] = multiplyAdd(factor, features, weightSums[v]);
        store(in + node * width + at, throughRelu(factor * load(weights + at), features));
      }
    }
    KITS_UNROLL
    for (int v = 0; v < kVectors; v++) addTo(sums.weight + column + v * kLanes, weightSums[v]);
  });
  float biasSum = 0;
  for (Size node = 0; node < nodes; node++) biasSum += gradient[node];
  *sums.bias += biasSum;
}

}  // namespace kits::KITS_TARGET
