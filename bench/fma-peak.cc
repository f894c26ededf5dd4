// Prints one core's 32-bit GFLOP/s on fused multiply-adds that never leave the registers.
#include <algorithm>
#include <chrono>
#include <cstdio>

#if defined(__AVX512F__)
constexpr int kLanes = 16;
#elif defined(__AVX__)
constexpr int kLanes = 8;
#else
constexpr int kLanes = 4;
#endif
using Vector = float __attribute__((vector_size(kLanes * sizeof(float))));

// Enough independent sums to hide an instruction's latency, and few enough for 16 registers.
constexpr int kSums = 12;
constexpr int kRounds = 5'000'000;
volatile float unknown = 0.5f;

double gigaflops() {
  const Vector factor = Vector{} + unknown;
  Vector sums[kSums];
  for (Vector& sum : sums) sum = Vector{} + unknown;
  const auto start = std::chrono::steady_clock::now();
  for (int round = 0; round < kRounds; round++) {
#pragma GCC unroll 16
    for (int at = 0; at < kSums; at++) sums[at] = sums[at] * factor + factor;
  }
  for (const Vector& sum : sums) {
    for (int lane = 0; lane < kLanes; lane++) unknown = sum[lane] / 2;
  }
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  return 2e-9 * kLanes * kSums * kRounds / seconds.count();
}

int main() {
  double best = 0;
  for (int repeat = 0; repeat < 20; repeat++) best = std::max(best, gigaflops());
  std::printf("%f\n", best);
}
