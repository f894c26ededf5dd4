// Every kernel, compiled once for each file in targets/. That file first names its namespace in
// KITS_TARGET and defines `Vector` with its operations.
//
// Kernels call no template or inline function of the standard library. The linker keeps one copy
// of each, and might hand an AVX-512 copy to a processor that cannot run it.
#pragma once

#include "../core/kernel-table.h"
#include "adam.h"
#include "cycle.h"

namespace kits::KITS_TARGET {

const KernelTable kKernels = {prepare,      networkForward, differentiate, multiply<Float32Lanes>,
                              sumOfSquares, adamUpdate};

}  // namespace kits::KITS_TARGET
