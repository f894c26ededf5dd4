// Reference-based feature fusion at one step:
//
//   out = relu(bias + [own, score · partner] · weight), where score = (cosine + 1) / 2
#pragma once

#include "partners.h"
#include "precision.h"

namespace kits::KITS_TARGET {

inline float scoreOf(const Match& match) { return (match.cosine + 1) / 2; }

inline void packFusion(const Model& model, const Scratch& scratch) {
  const Size width = model.width;
  const auto write = [&](float* matrix) {
    copy(model.parameters.fuse.weight, 2 * width * width, matrix);
  };
  packWeights(write, 2 * width, width, scratch.weights, model.fuse.forward);
}

inline void packBackwardFusion(const Model& model, const Scratch& scratch) {
  const Size width = model.width;
  const auto write = [&](float* matrix) {
    transposeMatrix(model.parameters.fuse.weight, 2 * width, width, matrix);
  };
  packWeights(write, width, 2 * width, scratch.weights, model.fuse.backward);
}

// out (count × 2D) = [own, score · partner] for the nodes from `first` on.
inline void joinPartners(const float* in, Size width, const Match* matches, Size first, Size count,
                         float* out) {
  for (Size node = first; node < first + count; node++, out += 2 * width) {
    const Match& match = matches[node];
    const float* partner = in + (match.partner == kNoPartner ? node : match.partner) * width;
    const Vector score = broadcast(scoreOf(match));
    for (Size at = 0; at < width; at += kLanes) {
      store(out + at, load(in + node * width + at));
      store(out + width + at, score * load(partner + at));
    }
  }
}

// in, out: N × D. mask, matches: N.
inline void fusionForward(const Model& model, const float* in, const std::uint8_t* mask,
                          const Scratch& scratch, Match* matches, float* out) {
  const Size width = model.width;
  const float* bias = model.parameters.fuse.bias;
  findPartners(model, in, mask, scratch, matches);
  forEachBlock(model.nodes, [=, &model, &scratch](Size first, Size count) {
    float* block = out + first * width;
    joinPartners(in, width, matches, first, count, scratch.wide);
    applyWeights({count, 2 * width, width}, scratch.wide, model.fuse.forward, scratch, block);
    for (float* row = block; row < block + count * width; row += width) {
      for (Size at = 0; at < width; at += kLanes)
        store(row + at, relu(load(row + at) + load(bias + at)));
    }
  });
}

// Adds the gradient of one node's joined row (2D) to its own and its partner's rows of `sums`,
// directly and through the score.
inline void splitJoinedGradient(const float* joined, const float* in, Size width,
                                const Match* matches, Size node, float* sums) {
  float* ownSum = sums + node * width;
  const Match match = matches[node];
  if (match.partner == kNoPartner) return addRows(joined, 1, width, ownSum);

  const float *own = in + node * width, *partner = in + match.partner * width;
  float* partnerSum = sums + match.partner * width;
  const float partnerNorm = matches[match.partner].norm;
  const float byDot =
      dot(joined + width, partner, width) / (2 * (match.norm * partnerNorm + kCosineEpsilon));
  const float byNorms = -byDot * match.cosine;
  const float byOwn = match.norm > 0 ? byNorms * partnerNorm / match.norm : 0;
  const float byPartner = partnerNorm > 0 ? byNorms * match.norm / partnerNorm : 0;
  for (Size at = 0; at < width; at += kLanes) {
    const Vector a = load(own + at), b = load(partner + at);
    const Vector scaled = broadcast(scoreOf(match)) * load(joined + width + at);
    addTo(ownSum + at, multiplyAdd(byDot, b, multiplyAdd(byOwn, a, load(joined + at))));
    addTo(partnerSum + at, multiplyAdd(byDot, a, multiplyAdd(byPartner, b, scaled)));
  }
}

// gradient, in: N × D. Overwrites `in` with its own gradient, taken through its relu.
inline void fusionBackward(const Model& model, const float* gradient, const Match* matches,
                           const Scratch& scratch, float* in, const Layer<float>& sums) {
  const Size width = model.width, slab = model.nodes * width;
  float *inGradient = scratch.twoSteps, *joined = scratch.wide;
  clear(inGradient, slab);
  addRows(gradient, model.nodes, width, sums.bias);
  forEachBlock(model.nodes, [&](Size first, Size count) {
    const float* block = gradient + first * width;
    joinPartners(in, width, matches, first, count, joined);
    addWeightGradient({count, 2 * width, width}, joined, block, scratch, sums.weight);
    applyWeights({count, width, 2 * width}, block, model.fuse.backward, scratch, joined);
    for (Size i = 0; i < count; i++)
      splitJoinedGradient(joined + i * 2 * width, in, width, matches, first + i, inGradient);
  });
  for (Size at = 0; at < slab; at += kLanes)
    store(in + at, throughRelu(load(inGradient + at), load(in + at)));
}

}  // namespace kits::KITS_TARGET
