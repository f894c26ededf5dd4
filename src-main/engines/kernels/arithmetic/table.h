// The embedding relu(weight · x + bias) is linear in x on each of D + 1 pieces, and so is its
// product with conv.0's weights. The table holds that product's slope and offset on every piece.
#pragma once

#include "rows.h"

namespace kits::KITS_TARGET {

// A piece's entry for one tap: 2D slopes and then 2D offsets.
inline Size entryAt(Size width, Size piece, Size tap) { return (piece * kTaps + tap) * 4 * width; }

inline std::int32_t pieceOf(const Model& model, float input) {
  Vector exceeded = zeros();
  for (Size at = 0; at < model.width; at += kLanes) {
    const Vector thresholds = load(model.pieces.thresholds + at);
    exceeded = exceeded + ifGreater(broadcast(input), thresholds, broadcast(1), zeros());
  }
  return static_cast<std::int32_t>(sumOf(exceeded));
}

// The channel that turns between piece `rank` and the next.
struct Turn {
  Size channel;
  float weight, bias;
  bool turnsOff;
};

inline Turn turnAt(const Model& model, Size rank) {
  const Size channel = model.pieces.channels[rank];
  const float weight = model.parameters.embed.weight[channel];
  return {channel, weight, model.parameters.embed.bias[channel], weight < 0};
}

// Calls visit(index of a slope in a piece's entries, index of the channel's weight in conv.0).
template <class Visit>
inline void forEachWeight(Size width, Size channel, Visit visit) {
  for (Size tap = 0; tap < kTaps; tap++) {
    for (Size support = 0; support < kSupports; support++) {
      const Size slopes = entryAt(width, 0, tap) + support * width;
      const Size weights = ((tap * kSupports + support) * width + channel) * width;
      for (Size at = 0; at < width; at += kLanes) visit(slopes + at, weights + at);
    }
  }
}

// Each piece is the one before it with one channel added or taken away.
inline void buildTable(const Model& model) {
  const Size width = model.width, pieceSize = entryAt(width, 1, 0);
  const float* weights = model.parameters.conv[0].weight;
  const auto addChannel = [=](const Turn& turn, float sign, const float* from, float* to) {
    const float slope = sign * turn.weight, offset = sign * turn.bias;
    forEachWeight(width, turn.channel, [=](Size at, Size weightAt) {
      const Vector weight = load(weights + weightAt);
      store(to + at, multiplyAdd(slope, weight, load(from + at)));
      store(to + at + 2 * width, multiplyAdd(offset, weight, load(from + at + 2 * width)));
    });
  };
  clear(model.table, pieceSize);
  for (Size rank = 0; rank < width; rank++) {
    const Turn turn = turnAt(model, rank);
    if (turn.turnsOff) addChannel(turn, 1, model.table, model.table);
  }
  for (Size rank = 0; rank < width; rank++) {
    const Turn turn = turnAt(model, rank);
    float* piece = model.table + rank * pieceSize;
    addChannel(turn, turn.turnsOff ? -1.0f : 1.0f, piece, piece + pieceSize);
  }
}

// `active` is the table's gradient, summed over the pieces on which the channel is on.
inline void unpackChannelGradient(const Model& model, Turn turn, const float* active,
                                  const Parameters<float>& gradients) {
  const Size width = model.width;
  const float* weights = model.parameters.conv[0].weight;
  float* weightGradients = gradients.conv[0].weight;
  Vector bySlope = zeros(), byOffset = zeros();
  forEachWeight(width, turn.channel, [&](Size at, Size weightAt) {
    const Vector slope = load(active + at), offset = load(active + at + 2 * width);
    store(weightGradients + weightAt,
          multiplyAdd(turn.weight, slope, broadcast(turn.bias) * offset));
    bySlope = multiplyAdd(load(weights + weightAt), slope, bySlope);
    byOffset = multiplyAdd(load(weights + weightAt), offset, byOffset);
  });
  gradients.embed.weight[turn.channel] = sumOf(bySlope);
  gradients.embed.bias[turn.channel] = sumOf(byOffset);
}

// Sums from each end in turn and never subtracts, so that a channel that was always off gets a
// gradient of exactly zero: Adam would magnify any rounding left there.
inline void unpackTableGradient(const Model& model, const float* table, const Scratch& scratch,
                                const Parameters<float>& gradients) {
  const Size width = model.width, pieceSize = entryAt(width, 1, 0);
  float* active = scratch.weights;
  for (int sweep = 0; sweep < 2; sweep++) {
    const bool isUpward = sweep == 0;
    clear(active, pieceSize);
    for (Size i = 0; i < width; i++) {
      const float* piece = table + (isUpward ? i : width - i) * pieceSize;
      for (Size at = 0; at < pieceSize; at += kLanes) addTo(active + at, load(piece + at));
      const Turn turn = turnAt(model, isUpward ? i : width - 1 - i);
      if (turn.turnsOff == isUpward) unpackChannelGradient(model, turn, active, gradients);
    }
  }
}

}  // namespace kits::KITS_TARGET
