// Where each array of layout.h lies in its allocation.
#pragma once

#include "arena.h"
#include "layout.h"

namespace kits {

enum class Purpose { kForward, kTraining };

constexpr Size parameterCount(Size width) {
  return 2 * width + 3 * (kTaps * kSupports * width + 1) * width + (2 * width + 1) * width + width +
         1;
}

template <class Float>
Parameters<Float> viewParameters(Float* flat, Size width) {
  const auto take = [&flat](Size inputs, Size outputs) {
    const Layer<Float> layer{flat, flat + inputs * outputs};
    flat += (inputs + 1) * outputs;
    return layer;
  };
  Parameters<Float> parameters;
  parameters.embed = take(1, width);
  for (auto& conv : parameters.conv) conv = take(kTaps * kSupports * width, width);
  parameters.fuse = take(2 * width, width);
  parameters.readout = take(width, 1);
  return parameters;
}

// Points the pieces, the table and the packed weights of a model with its width set into `arena`.
void viewModel(Arena& arena, Model& model);

Workspace viewWorkspace(Arena& arena, const Model& model, Size steps, Purpose purpose);

}  // namespace kits
