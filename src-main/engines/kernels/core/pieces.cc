#include "pieces.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace kits {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();

float thresholdOf(float weight, float bias) {
  if (weight == 0) return bias > 0 ? -kInfinity : kInfinity;
  const float root = -bias / weight;
  // Left on, the channel carries the NaN to the output, where it is seen.
  if (std::isnan(root)) return weight < 0 ? kInfinity : -kInfinity;
  if (weight > 0) return root;
  // A relu is off at its root, so stop just short of it, by a gap that flushing cannot close.
  return std::min(std::nextafter(root, -kInfinity), root - std::numeric_limits<float>::min());
}

}  // namespace

void findPieces(const Layer<const float>& embed, Size width, const Pieces& pieces) {
  std::vector<std::pair<float, std::int32_t>> turns(width);
  for (std::int32_t channel = 0; channel < width; channel++) {
    turns[channel] = {thresholdOf(embed.weight[channel], embed.bias[channel]), channel};
  }
  std::sort(turns.begin(), turns.end());
  for (Size rank = 0; rank < width; rank++) {
    pieces.thresholds[rank] = turns[rank].first;
    pieces.channels[rank] = turns[rank].second;
  }
}

}  // namespace kits
