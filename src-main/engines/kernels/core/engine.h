#pragma once

#include <vector>

#include "arena.h"
#include "kernel-table.h"
#include "supports.h"
#include "thread-pool.h"
#include "views.h"

namespace kits {

struct Compute {
  const KernelTable* kernels;
  Size threads;
};

struct Batch {
  Size windows, steps, nodes, width;
  Size passiveTargets;  // the last nodes, which no other node reads; none in training
  const float* parameters;
  const float* graph;        // N × N
  const float* input;        // B × T × N
  const std::uint8_t* mask;  // B × T × N
};

struct Loss {
  const float* labels;  // B × T × N; null stands for the input, weighted evenly over the mask
  const float* labelWeights;  // likewise
  float cycleWeight;          // 0 skips the second pass
};

struct CycleOutputs {
  float* firstPass;  // B × T × N
  float* secondPass;
  float* gradients;  // as the parameters
};

// Splits a batch into tasks. The split depends on the batch's shape alone and sums have a fixed
// order, so any number of threads gives the same bits. Only memory is kept between calls.
class Engine {
 public:
  explicit Engine(ThreadPool& pool) : pool_(pool) {}

  void forward(const Compute& compute, const Batch& batch, float* output);

  // Returns the loss.
  double differentiate(const Compute& compute, const Batch& batch, const Loss& loss,
                       const CycleOutputs& outputs);

 private:
  Model prepare(const Compute& compute, const Batch& batch, Size steps, Purpose purpose);
  void sumShares(Size threads, const std::vector<float*>& shares, Size count);

  ThreadPool& pool_;
  Supports supports_;
  Arena modelArena_, sharesArena_;
  std::vector<Arena> threadArenas_;
};

}  // namespace kits
