// KITS's loss, with its cycle regulation. The second pass sees only what the first estimated.
//
//   loss = Σ weight · |first − label| + λ · mean |second − target| over all cells
//
// The target is the reading where there is one and the first pass elsewhere, and is not detached.
#pragma once

#include <math.h>

#include "network.h"

namespace kits::KITS_TARGET {

inline float signOf(float value) { return static_cast<float>((value > 0) - (value < 0)); }

// Each of these takes a window whose cells begin at `start` in the share, and returns its loss.

// Writes `work.firstGradient`.
inline double supervise(const Share& share, Size start, Size cells, const Workspace& work) {
  const Labels& labels = share.labels;
  double loss = 0;
  for (Size cell = 0; cell < cells; cell++) {
    const Size at = start + cell;
    const float weight =
        labels.weights ? labels.weights[at] : labels.evenWeight * (share.first.mask[at] != 0);
    const float error = weight == 0 ? 0 : share.firstPass[at] - labels.values[at];
    loss += weight * fabsf(error);
    work.firstGradient[cell] = weight * signOf(error);
  }
  return loss;
}

// Runs the second pass forward and backward, and adds to `work.firstGradient`.
inline double regulate(const Model& model, const Share& share, Size start, const Workspace& work,
                       const Parameters<float>& sums) {
  const Size steps = share.first.steps, cells = steps * model.nodes;
  const float *input = share.first.input + start, *first = share.firstPass + start;
  const Window estimated{steps, work.secondInput, work.secondMask};
  float* second = share.secondPass + start;
  for (Size cell = 0; cell < cells; cell++) {
    work.secondMask[cell] = !share.first.mask[start + cell];
    work.secondInput[cell] = work.secondMask[cell] ? first[cell] : 0;
  }
  networkForward(model, estimated, work.passes[1], work.scratch, second);

  double errors = 0;
  for (Size cell = 0; cell < cells; cell++) {
    const float error = second[cell] - (work.secondMask[cell] ? first[cell] : input[cell]);
    errors += fabsf(error);
    work.secondGradient[cell] = share.cycleWeight * signOf(error);
    if (work.secondMask[cell]) work.firstGradient[cell] -= work.secondGradient[cell];
  }
  networkBackward(model, estimated, work.passes[1], work.secondGradient, work.scratch, sums,
                  work.firstGradient);
  return share.cycleWeight * errors;
}

// Runs both passes forward and backward while they are in cache.
inline double differentiateWindow(const Model& model, const Share& share, Size start,
                                  const Workspace& work, const Parameters<float>& sums) {
  const Window seen{share.first.steps, share.first.input + start, share.first.mask + start};
  networkForward(model, seen, work.passes[0], work.scratch, share.firstPass + start);
  double loss = supervise(share, start, seen.steps * model.nodes, work);
  if (share.secondPass) loss += regulate(model, share, start, work, sums);
  networkBackward(model, seen, work.passes[0], work.firstGradient, work.scratch, sums, nullptr);
  return loss;
}

inline double differentiate(const Model& model, const Share& share, const Workspace& work) {
  const Size width = model.width, cells = share.first.steps * model.nodes;
  Parameters<float> sums = share.gradients;
  sums.conv[0].weight = work.tableGradient;
  clear(work.tableGradient, tableSize(width));
  for (int layer = 1; layer <= 2; layer++) {
    sums.conv[layer].weight = work.convGradients[layer - 1];
    clear(sums.conv[layer].weight, kTilePoints * 2 * width * width);
  }

  double loss = 0;
  for (Size index = 0; index < share.windows; index++)
    loss += differentiateWindow(model, share, index * cells, work, sums);

  unpackTableGradient(model, work.tableGradient, work.scratch, share.gradients);
  for (int layer = 1; layer <= 2; layer++) {
    unpackTapGradients(sums.conv[layer].weight, width, share.gradients.conv[layer].weight);
  }
  return loss;
}

}  // namespace kits::KITS_TARGET
