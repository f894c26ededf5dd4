// The spatio-temporal graph convolution (STGC) of conv.1 and conv.2:
//
//   out[t] = relu(bias + Σ tap k, support s: (Pₛ · in[t + k − 1]) · weight[k][s])
//
// Its backward pass is the same convolution of the gradient, with the supports and weights
// transposed and the taps reversed. The mixed gradient also gives the weights' gradient, so the
// forward pass need not keep its mixed input.
#pragma once

#include "neighbours.h"
#include "precision.h"
#include "winograd.h"

namespace kits::KITS_TARGET {

// taps (tap × 2D × D) → packed (point × 2D × D)
inline void packTaps(const float* taps, Size width, const Scratch& scratch, float* packed) {
  const Size size = 2 * width * width;
  for (Size point = 0; point < kTilePoints; point++) {
    const float* factors = kTapsToPoints[point];
    const auto write = [=](float* matrix) {
      for (Size at = 0; at < size; at += kLanes) {
        Vector sum = zeros();
        for (Size tap = 0; tap < kTaps; tap++)
          sum = multiplyAdd(factors[tap], load(taps + tap * size + at), sum);
        store(matrix + at, sum);
      }
    };
    packWeights(write, 2 * width, width, scratch.weights + kTaps * size, packed + point * size);
  }
}

inline void packBackwardTaps(const float* taps, Size width, const Scratch& scratch, float* packed) {
  const Size square = width * width;
  for (Size tap = 0; tap < kTaps; tap++) {
    for (Size support = 0; support < kSupports; support++) {
      float* reversed = scratch.weights + ((kTaps - 1 - tap) * kSupports + support) * square;
      transposeMatrix(taps + (tap * kSupports + support) * square, width, width, reversed);
    }
  }
  packTaps(scratch.weights, width, scratch, packed);
}

// sums (point × D × 2D, of the reversed taps) → taps (tap × support × D × D)
inline void unpackTapGradients(const float* sums, Size width, float* taps) {
  const Size size = 2 * width * width;
  for (Size row = 0; row < 2 * width; row++) {
    const Size input = row / kSupports, support = row % kSupports;
    for (Size at = 0; at < width; at += kLanes) {
      KITS_UNROLL
      for (int tap = 0; tap < kTaps; tap++) {
        Vector sum = zeros();
        KITS_UNROLL
        for (int point = 0; point < kTilePoints; point++) {
          const float factor = kTapsToPoints[point][kTaps - 1 - tap];
          sum = multiplyAdd(factor, load(sums + point * size + row * width + at), sum);
        }
        store(taps + tap * size + (support * width + input) * width + at, sum);
      }
    }
  }
}

// A block of nodes over the steps of one tile.
struct Tile {
  Size at;  // where it starts in an array of T × N × D
  Size steps, nodes;
};

// Replaces four mixed steps, in the last planes of `wide`, by the tile's six points. The two steps
// before them come from `earlier`, which then takes the last two for the next tile.
inline void transformTile(Size count, float* earlier, Size earlierStride, float* wide, Size plane) {
  for (Size at = 0; at < count; at += kLanes) {
    Vector in[kTilePoints], points[kTilePoints];
    KITS_UNROLL
    for (int i = 0; i < kTilePoints; i++)
      in[i] = load(i < 2 ? earlier + i * earlierStride + at : wide + i * plane + at);
    store(earlier + at, in[4]);
    store(earlier + earlierStride + at, in[5]);
    inputsToPoints(in, points);
    KITS_UNROLL
    for (int i = 0; i < kTilePoints; i++) store(wide + i * plane + at, points[i]);
  }
}

// Calls visit(Tile) with the points of the mixed input in `scratch.wide`.
template <class Visit>
inline void forEachTile(const Model& model, const Links& graph, Size steps, const float* in,
                        const Scratch& scratch, Visit visit) {
  const Size nodes = model.nodes, width = model.width;
  const Size slab = nodes * width, plane = kBlockNodes * 2 * width;
  clear(scratch.twoSteps, 2 * slab);
  mixNeighbours(graph, width, in, 0, nodes, scratch.twoSteps + 2 * slab);
  for (Size start = 0; start < steps; start += kTileSteps) {
    forEachBlock(nodes, [&](Size first, Size count) {
      for (Size i = 2; i < kTilePoints; i++) {
        const Size step = start + i - 1;
        if (step < steps) {
          mixNeighbours(graph, width, in + step * slab, first, count, scratch.wide + i * plane);
        } else {
          clear(scratch.wide + i * plane, count * 2 * width);
        }
      }
      transformTile(count * 2 * width, scratch.twoSteps + first * 2 * width, 2 * slab, scratch.wide,
                    plane);
      visit(Tile{start * slab + first * width, lesser(kTileSteps, steps - start), count});
    });
  }
}

// Multiplies the points by the weights, and calls finish(index in T × N × D, column, result).
template <class Finish>
inline void convolveTile(const Model& model, Tile tile, const float* weights,
                         const Scratch& scratch, Finish finish) {
  const Size width = model.width, slab = model.nodes * width, plane = kBlockNodes * width;
  float* narrow = scratch.narrow;
  for (Size point = 0; point < kTilePoints; point++) {
    applyWeights({tile.nodes, 2 * width, width}, scratch.wide + point * 2 * plane,
                 weights + point * 2 * width * width, scratch, narrow + point * plane);
  }
  for (Size row = 0; row < tile.nodes * width; row += width) {
    for (Size column = 0; column < width; column += kLanes) {
      Vector results[kTileSteps];
      pointsToOutputs(narrow + row + column, plane, results);
      KITS_UNROLL
      for (int i = 0; i < kTileSteps; i++) {
        if (i < tile.steps) finish(tile.at + i * slab + row + column, column, results[i]);
      }
    }
  }
}

inline void addTapGradients(const Model& model, Tile tile, const float* in, const Scratch& scratch,
                            float* sums) {
  const Size width = model.width, slab = model.nodes * width, plane = kBlockNodes * width;
  float* narrow = scratch.narrow;
  for (Size at = 0; at < tile.nodes * width; at += kLanes) {
    Vector steps[kTileSteps];
    KITS_UNROLL
    for (int i = 0; i < kTileSteps; i++)
      steps[i] = i < tile.steps ? load(in + tile.at + i * slab + at) : zeros();
    outputsToPoints(steps, narrow + at, plane);
  }
  for (Size point = 0; point < kTilePoints; point++) {
    addWeightGradient({tile.nodes, width, 2 * width}, narrow + point * plane,
                      scratch.wide + point * 2 * plane, scratch, sums + point * 2 * width * width);
  }
}

// in, out: T × N × D
inline void convolutionForward(const Model& model, int layer, Size steps, const float* in,
                               const Scratch& scratch, float* out) {
  const float* bias = model.parameters.conv[layer].bias;
  forEachTile(model, model.supports, steps, in, scratch, [&](Tile tile) {
    convolveTile(model, tile, model.conv[layer - 1].forward, scratch,
                 [=](Size at, Size column, Vector result) {
                   store(out + at, relu(result + load(bias + column)));
                 });
  });
}

// gradient, in: T × N × D. Overwrites `in` with its own gradient, taken through its relu.
inline void convolutionBackward(const Model& model, int layer, Size steps, const float* gradient,
                                const Scratch& scratch, float* in, const Layer<float>& sums) {
  const Size slab = model.nodes * model.width;
  for (Size step = 0; step < steps; step++)
    addRows(gradient + step * slab, model.nodes, model.width, sums.bias);
  forEachTile(model, model.transposedSupports, steps, gradient, scratch, [&](Tile tile) {
    addTapGradients(model, tile, in, scratch, sums.weight);
    convolveTile(
        model, tile, model.conv[layer - 1].backward, scratch,
        [=](Size at, Size, Vector result) { store(in + at, throughRelu(result, load(in + at))); });
  });
}

}  // namespace kits::KITS_TARGET
