#include "engine.h"

#include <algorithm>
#include <numeric>

#include "pieces.h"

namespace kits {
namespace {

// Each share has its own copy of the gradients, so this bounds memory as well as useful threads.
constexpr Size kMostShares = 64;
// Clearing and summing that copy costs about as much as fifty cells do.
constexpr Size kCellsInAShare = 512;
constexpr Size kParametersInASum = 16384;

// An output depends on one step either side for each of the three convolutions.
constexpr Size kReachSteps = 3;
constexpr Size kCellsInASpan = 16384, kShortestSpan = 32, kLongestSpan = 128;

// A long window is run in overlapping spans, which bounds memory and gives every thread work.
struct Spans {
  Size steps;      // the most that a span reads
  Size keptSteps;  // the most that it writes
  Size count;      // in each window
};

Spans spansOf(const Batch& batch) {
  const Size fitting = roundUp(kCellsInASpan / batch.nodes, kTileSteps);
  const Size steps = std::clamp(fitting, kShortestSpan, kLongestSpan);
  if (batch.steps <= steps) return {batch.steps, batch.steps, 1};
  const Size keptSteps = steps - 2 * kReachSteps;
  return {steps, keptSteps, partsOf(batch.steps, keptSteps)};
}

// Halving keeps the shares of a usual batch equal.
Size sharesOf(const Batch& batch) {
  const Size cells = batch.windows * batch.steps * batch.nodes;
  Size shares = std::min(batch.windows, kMostShares);
  while (shares >= 4 && cells < shares * kCellsInAShare) shares /= 2;
  return shares;
}

}  // namespace

Model Engine::prepare(const Compute& compute, const Batch& batch, Size steps, Purpose purpose) {
  if (static_cast<Size>(threadArenas_.size()) < compute.threads)
    threadArenas_.resize(compute.threads);
  Model model{};
  model.nodes = batch.nodes;
  model.activeNodes = batch.nodes - batch.passiveTargets;
  model.width = batch.width;
  model.parameters = viewParameters(batch.parameters, batch.width);
  viewModel(modelArena_, model);

  const bool isTraining = purpose == Purpose::kTraining;
  const auto parts = static_cast<Size>(isTraining ? ModelPart::kCount : ModelPart::kConv1Backward);
  pool_.run(compute.threads, 1 + parts, [&](Size task, Size thread) {
    if (task == 0) return supports_.build(batch.graph, batch.nodes, model.activeNodes, isTraining);
    const auto part = static_cast<ModelPart>(task - 1);
    if (part == ModelPart::kTable) findPieces(model.parameters.embed, model.width, model.pieces);
    const Workspace work = viewWorkspace(threadArenas_[thread], model, steps, purpose);
    compute.kernels->prepare(model, part, work.scratch);
  });
  model.supports = supports_.rows();
  model.transposedSupports = supports_.transposedRows();
  return model;
}

void Engine::forward(const Compute& compute, const Batch& batch, float* output) {
  const Spans spans = spansOf(batch);
  const Model model = prepare(compute, batch, spans.steps, Purpose::kForward);
  pool_.run(compute.threads, batch.windows * spans.count, [&](Size task, Size thread) {
    const Size firstKept = task % spans.count * spans.keptSteps;
    const Size keptSteps = std::min(spans.keptSteps, batch.steps - firstKept);
    const Size lead = std::min(kReachSteps, firstKept), first = firstKept - lead;
    const Size steps = std::min(lead + keptSteps + kReachSteps, batch.steps - first);
    const Size at = (task / spans.count * batch.steps + first) * batch.nodes;

    const Workspace work =
        viewWorkspace(threadArenas_[thread], model, spans.steps, Purpose::kForward);
    const Window span{steps, batch.input + at, batch.mask + at};
    compute.kernels->forward(model, span, work.passes[0], work.scratch, work.output);
    const Size skipped = lead * batch.nodes;
    std::copy_n(work.output + skipped, keptSteps * batch.nodes, output + at + skipped);
  });
}

double Engine::differentiate(const Compute& compute, const Batch& batch, const Loss& loss,
                             const CycleOutputs& outputs) {
  const Model model = prepare(compute, batch, batch.steps, Purpose::kTraining);
  const Size windowCells = batch.steps * batch.nodes, cells = batch.windows * windowCells;
  const Size readings = cells - std::count(batch.mask, batch.mask + cells, std::uint8_t{0});
  const float evenWeight = 1 / static_cast<float>(std::max<Size>(readings, 1));
  const Size shares = sharesOf(batch), count = parameterCount(batch.width);

  std::vector<double> losses(shares);
  std::vector<float*> gradients(shares, outputs.gradients);
  sharesArena_.carve([&](Carver& view) {
    for (Size share = 1; share < shares; share++) view(gradients[share], count);
  });
  pool_.run(compute.threads, shares, [&](Size task, Size thread) {
    const Size first = task * batch.windows / shares, at = first * windowCells;
    std::fill_n(gradients[task], count, 0.0f);
    Share share;
    share.windows = (task + 1) * batch.windows / shares - first;
    share.first = {batch.steps, batch.input + at, batch.mask + at};
    share.labels = loss.labels ? Labels{loss.labels + at, loss.labelWeights + at, 0}
                               : Labels{batch.input + at, nullptr, evenWeight};
    share.cycleWeight = loss.cycleWeight / static_cast<float>(cells);
    share.firstPass = outputs.firstPass + at;
    share.secondPass = loss.cycleWeight == 0 ? nullptr : outputs.secondPass + at;
    share.gradients = viewParameters(gradients[task], batch.width);
    const Workspace work =
        viewWorkspace(threadArenas_[thread], model, batch.steps, Purpose::kTraining);
    losses[task] = compute.kernels->differentiate(model, share, work);
  });
  sumShares(compute.threads, gradients, count);
  return std::accumulate(losses.begin(), losses.end(), 0.0);
}

// Adds all shares to the first.
void Engine::sumShares(Size threads, const std::vector<float*>& shares, Size count) {
  pool_.run(threads, partsOf(count, kParametersInASum), [&](Size task, Size) {
    const Size first = task * kParametersInASum, end = std::min(count, first + kParametersInASum);
    float* total = shares[0];
    for (std::size_t share = 1; share < shares.size(); share++) {
      const float* part = shares[share];
      for (Size at = first; at < end; at++) total[at] += part[at];
    }
  });
}

}  // namespace kits
