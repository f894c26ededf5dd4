#pragma once

#include "engine.h"

namespace kits {

struct AdamStep {
  double number;  // from 1
  double rate, beta1, beta2, epsilon, clipNorm;
};

// Clips the gradient's norm and updates the parameters and moments. Returns the norm before
// clipping, and changes nothing if that is not finite.
double adam(ThreadPool& pool, const Compute& compute, const AdamArrays& arrays,
            const AdamStep& step);

}  // namespace kits
