// The WebAssembly face of the engine. library.ts checks the arguments, and call.ts copies them.
#include "../core/adam.h"
#include "../core/engine.h"
#include "../core/mat-mul.h"

namespace kits {
namespace {

// In the order of TARGETS in library.ts.
const KernelTable* const kTargets[] = {&simd128::kKernels, &plain::kKernels};

[[clang::no_destroy]] ThreadPool pool;
[[clang::no_destroy]] Engine engine{pool};
[[clang::no_destroy]] Arena arguments;

}  // namespace

// Room for one call's arrays, until the next call of this.
[[clang::export_name("reserve")]] std::byte* reserve(Size bytes) {
  std::byte* room;
  arguments.carve([&](Carver& view) { view(room, bytes); });
  return room;
}

[[clang::export_name("forward")]] void forward(Size target, Size threads, Size windows, Size steps,
                                               Size nodes, Size width, Size passiveTargets,
                                               const float* parameters, const float* graph,
                                               const float* input, const std::uint8_t* mask,
                                               float* firstPass) {
  const Batch batch{windows, steps, nodes, width, passiveTargets, parameters, graph, input, mask};
  engine.forward({kTargets[target], threads}, batch, firstPass);
}

[[clang::export_name("differentiate")]] double differentiate(
    Size target, Size threads, Size windows, Size steps, Size nodes, Size width, Size passiveTargets,
    const float* parameters, const float* graph, const float* input, const std::uint8_t* mask,
    float* firstPass, const float* labels, const float* labelWeights, float cycleWeight,
    float* secondPass, float* gradients) {
  const Batch batch{windows, steps, nodes, width, passiveTargets, parameters, graph, input, mask};
  return engine.differentiate({kTargets[target], threads}, batch,
                              {labels, labelWeights, cycleWeight},
                              {firstPass, secondPass, gradients});
}

[[clang::export_name("adam")]] double adamStep(Size target, Size threads, Size count,
                                               const float* gradients, float* parameters,
                                               float* means, float* squares, double number,
                                               double rate, double beta1, double beta2,
                                               double epsilon, double clipNorm) {
  return adam(pool, {kTargets[target], threads}, {count, gradients, parameters, means, squares},
              {number, rate, beta1, beta2, epsilon, clipNorm});
}

[[clang::export_name("matMul")]] void product(Size target, Size threads, Size batches, Size rows,
                                              Size columns, Size depth, const float* left,
                                              Size leftBatches, bool isLeftTransposed,
                                              const float* right, Size rightBatches,
                                              bool isRightTransposed, float* out) {
  matMul(pool, {kTargets[target], threads},
         {batches, rows, columns, depth, stackOf(left, leftBatches, rows, depth, isLeftTransposed),
          stackOf(right, rightBatches, depth, columns, isRightTransposed), out});
}

}  // namespace kits
