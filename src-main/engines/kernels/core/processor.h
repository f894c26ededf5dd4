// What differs between processors outside the kernels.
#pragma once

#include <cstdint>
#include <vector>

#include "kernel-table.h"

namespace kits {

struct Target {
  const char* name;  // of its file in targets/
  const KernelTable* kernels;
};

// Those that this CPU and its operating system can run, fastest first.
const std::vector<Target>& runnableTargets();

// Tells the core that this thread is only waiting.
void relax();

// While it lives, this thread takes denormal numbers as zero: they can cost a hundred cycles each.
class FlushDenormals {
 public:
  FlushDenormals();
  ~FlushDenormals();
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  std::uint64_t saved_;
};

}  // namespace kits
