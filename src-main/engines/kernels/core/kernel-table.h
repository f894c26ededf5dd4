#pragma once

#include "layout.h"

namespace kits {

// The entry points of arithmetic/, which each file in targets/ compiles for one instruction set.
struct KernelTable {
  void (*prepare)(const Model&, ModelPart, const Scratch&);
  void (*forward)(const Model&, const Window&, const Activations&, const Scratch&, float* output);
  // Returns the share's part of the loss.
  double (*differentiate)(const Model&, const Share&, const Workspace&);
  void (*multiply)(const Product&);
  double (*sumOfSquares)(const float* values, Size count);
  void (*adamUpdate)(const AdamArrays&, const AdamFactors&, Size first, Size end);
};

// clang-format off
namespace plain { extern const KernelTable kKernels; }
namespace simd128 { extern const KernelTable kKernels; }
namespace neon { extern const KernelTable kKernels; }
namespace avx2 { extern const KernelTable kKernels; }
namespace avx512 { extern const KernelTable kKernels; }
namespace avx512_bfloat16 { extern const KernelTable kKernels; }
// clang-format on

}  // namespace kits
