#pragma once

#include <vector>

#include "layout.h"

namespace kits {

// The graph's two supports as sparse rows: A and Aᵀ, each row divided by its sum.
class Supports {
 public:
  // `weights` is N × N, from × to.
  void build(const float* weights, Size nodes, Size activeNodes, bool withTransposes);

  Links rows() const { return {starts_.data(), links_.data()}; }
  Links transposedRows() const { return {starts_.data(), transposedLinks_.data()}; }

 private:
  void collectLinks(const float* weights, Size nodes, Size activeNodes);
  void transposeLinks();

  std::vector<Size> starts_;
  std::vector<Link> links_, transposedLinks_;
  std::vector<float> scales_;  // N × support: 1 / the row's sum
};

}  // namespace kits
