#include "adam.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kits {
namespace {

constexpr Size kParametersInATask = 8192;
constexpr double kNormEpsilon = 1e-6;

// Folds the corrections of both moments' bias into the step size and epsilon.
AdamFactors factorsOf(const AdamStep& step, double norm) {
  const double meanBias = 1 - std::pow(step.beta1, step.number);
  const double rootBias = std::sqrt(1 - std::pow(step.beta2, step.number));
  AdamFactors factors;
  factors.clip = static_cast<float>(std::min(1.0, step.clipNorm / (norm + kNormEpsilon)));
  factors.meanRate = static_cast<float>(1 - step.beta1);
  factors.squareRate = static_cast<float>(1 - step.beta2);
  factors.stepSize = static_cast<float>(step.rate * rootBias / meanBias);
  factors.epsilon = static_cast<float>(step.epsilon * rootBias);
  return factors;
}

}  // namespace

double adam(ThreadPool& pool, const Compute& compute, const AdamArrays& arrays,
            const AdamStep& step) {
  const Size tasks = partsOf(arrays.count, kParametersInATask);
  const auto startOf = [&](Size task) { return std::min(task * kParametersInATask, arrays.count); };
  std::vector<double> sums(tasks);
  pool.run(compute.threads, tasks, [&](Size task, Size) {
    sums[task] = compute.kernels->sumOfSquares(arrays.gradients + startOf(task),
                                               startOf(task + 1) - startOf(task));
  });
  const double norm = std::sqrt(std::accumulate(sums.begin(), sums.end(), 0.0));
  if (!std::isfinite(norm)) return norm;

  const AdamFactors factors = factorsOf(step, norm);
  pool.run(compute.threads, tasks, [&](Size task, Size) {
    compute.kernels->adamUpdate(arrays, factors, startOf(task), startOf(task + 1));
  });
  return norm;
}

}  // namespace kits
