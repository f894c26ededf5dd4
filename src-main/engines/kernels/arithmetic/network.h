// One pass of KITS over one window (Xu et al., AAAI 2025):
//
//   embed → conv.0 → conv.1 → fusion → conv.2 → read-out
#pragma once

#include "convolution.h"
#include "first-layer.h"
#include "fusion.h"
#include "readout.h"

namespace kits::KITS_TARGET {

inline void prepare(const Model& model, ModelPart part, const Scratch& scratch) {
  const Size width = model.width;
  const float *conv1 = model.parameters.conv[1].weight, *conv2 = model.parameters.conv[2].weight;
  switch (part) {
    case ModelPart::kTable:
      return buildTable(model);
    case ModelPart::kConv1Forward:
      return packTaps(conv1, width, scratch, model.conv[0].forward);
    case ModelPart::kConv2Forward:
      return packTaps(conv2, width, scratch, model.conv[1].forward);
    case ModelPart::kFuseForward:
      return packFusion(model, scratch);
    case ModelPart::kConv1Backward:
      return packBackwardTaps(conv1, width, scratch, model.conv[0].backward);
    case ModelPart::kConv2Backward:
      return packBackwardTaps(conv2, width, scratch, model.conv[1].backward);
    case ModelPart::kFuseBackward:
      return packBackwardFusion(model, scratch);
    case ModelPart::kCount:
      return;
  }
}

// output: T × N
inline void networkForward(const Model& model, const Window& window, const Activations& pass,
                           const Scratch& scratch, float* output) {
  const Size nodes = model.nodes, width = model.width, cells = window.steps * nodes;
  firstLayerForward(model, window, scratch, pass.pieces, pass.conv[0]);
  convolutionForward(model, 1, window.steps, pass.conv[0], scratch, pass.conv[1]);
  for (Size at = 0; at < cells; at += nodes) {
    fusionForward(model, pass.conv[1] + at * width, window.mask + at, scratch, pass.matches + at,
                  pass.fused + at * width);
  }
  convolutionForward(model, 2, window.steps, pass.fused, scratch, pass.conv[2]);
  for (Size at = 0; at < cells; at += nodes)
    readoutForward(model, pass.conv[2] + at * width, output + at);
}

// outputGradient, inputGradient: T × N. The convolutions' weights in `sums` are in packed form:
// conv.0's as the table, the others' as points.
inline void networkBackward(const Model& model, const Window& window, const Activations& pass,
                            const float* outputGradient, const Scratch& scratch,
                            const Parameters<float>& sums, float* inputGradient) {
  const Size nodes = model.nodes, width = model.width, cells = window.steps * nodes;
  for (Size at = 0; at < cells; at += nodes)
    readoutBackward(model, outputGradient + at, pass.conv[2] + at * width, sums.readout);
  convolutionBackward(model, 2, window.steps, pass.conv[2], scratch, pass.fused, sums.conv[2]);
  for (Size at = 0; at < cells; at += nodes) {
    fusionBackward(model, pass.fused + at * width, pass.matches + at, scratch,
                   pass.conv[1] + at * width, sums.fuse);
  }
  convolutionBackward(model, 1, window.steps, pass.conv[1], scratch, pass.conv[0], sums.conv[1]);
  firstLayerBackward(model, window, pass.pieces, pass.conv[0], scratch, sums.conv[0],
                     inputGradient);
}

}  // namespace kits::KITS_TARGET
