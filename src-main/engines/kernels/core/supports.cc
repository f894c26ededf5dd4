#include "supports.h"

#include <cmath>

namespace kits {

constexpr float kRowSumEpsilon = 1e-8f;

void Supports::build(const float* weights, Size nodes, Size activeNodes, bool withTransposes) {
  collectLinks(weights, nodes, activeNodes);
  scales_.resize(nodes * kSupports);
  for (Size node = 0; node < nodes; node++) {
    float sums[kSupports] = {};
    for (Size at = starts_[node]; at < starts_[node + 1]; at++) {
      for (Size s = 0; s < kSupports; s++) sums[s] += links_[at].weight[s];
    }
    for (Size s = 0; s < kSupports; s++)
      scales_[node * kSupports + s] = 1 / (sums[s] + kRowSumEpsilon);
  }
  if (withTransposes) transposeLinks();
  for (Size node = 0; node < nodes; node++) {
    for (Size at = starts_[node]; at < starts_[node + 1]; at++) {
      for (Size s = 0; s < kSupports; s++) links_[at].weight[s] *= scales_[node * kSupports + s];
    }
  }
}

// Two nodes are linked when an edge joins them in either direction.
void Supports::collectLinks(const float* weights, Size nodes, Size activeNodes) {
  starts_.assign(nodes + 1, 0);
  Size count = 0;
  for (Size node = 0; node < nodes; node++) {
    if (static_cast<Size>(links_.size()) < count + nodes) links_.resize(count + nodes);
    Link* links = links_.data();
    for (Size other = 0; other < activeNodes; other++) {
      const float out = weights[node * nodes + other], in = weights[other * nodes + node];
      // Always writing and sometimes keeping spares a branch that no CPU could predict.
      links[count] = {static_cast<std::int32_t>(other), {out, in}};
      count += !(std::fabs(out) + std::fabs(in) <= 0);
    }
    starts_[node + 1] = count;
  }
}

// Reads the links before they are scaled. They are symmetric, so the transposes share `starts_`.
void Supports::transposeLinks() {
  transposedLinks_.resize(starts_.back());
  for (Size at = 0; at < starts_.back(); at++) {
    const Link& link = links_[at];
    const float* scales = &scales_[link.node * kSupports];
    transposedLinks_[at] = {link.node, {link.weight[1] * scales[0], link.weight[0] * scales[1]}};
  }
}

}  // namespace kits
