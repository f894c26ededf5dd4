#include "processor.h"

#if defined(__x86_64__) || defined(_M_X64)
#define KITS_X64
#include <immintrin.h>
#elif defined(__aarch64__) || defined(_M_ARM64)
#define KITS_ARM64
#endif

#if defined(_MSC_VER)
#include <intrin.h>
#elif defined(KITS_X64)
#include <cpuid.h>
#endif

namespace kits {
namespace {

#if defined(KITS_X64)

struct Cpuid {
  unsigned eax, ebx, ecx, edx;
};

#if defined(_MSC_VER)
Cpuid cpuid(int leaf, int subleaf) {
  int words[4];
  __cpuidex(words, leaf, subleaf);
  return {unsigned(words[0]), unsigned(words[1]), unsigned(words[2]), unsigned(words[3])};
}
std::uint64_t registersSavedBySystem() { return _xgetbv(0); }
#else
Cpuid cpuid(int leaf, int subleaf) {
  Cpuid words;
  __cpuid_count(leaf, subleaf, words.eax, words.ebx, words.ecx, words.edx);
  return words;
}
std::uint64_t registersSavedBySystem() {
  unsigned low, high;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}
#endif

bool hasAll(std::uint64_t bits, std::uint64_t wanted) { return (bits & wanted) == wanted; }

std::vector<Target> vectorTargets() {
  constexpr unsigned kFmaXsaveAvx = 1u << 12 | 1u << 27 | 1u << 28;
  constexpr unsigned kAvx2 = 1u << 5;
  constexpr unsigned kAvx512FDqBwVl = 1u << 16 | 1u << 17 | 1u << 30 | 1u << 31;
  constexpr unsigned kAvx512Bfloat16 = 1u << 5;
  constexpr unsigned kYmmState = 0x06, kZmmState = 0xe6;

  if (cpuid(0, 0).eax < 7 || !hasAll(cpuid(1, 0).ecx, kFmaXsaveAvx)) return {};
  const Cpuid features = cpuid(7, 0);
  const std::uint64_t saved = registersSavedBySystem();
  std::vector<Target> targets;
  if (hasAll(features.ebx, kAvx512FDqBwVl) && hasAll(saved, kZmmState)) {
    const bool hasBfloat16 = features.eax >= 1 && hasAll(cpuid(7, 1).eax, kAvx512Bfloat16);
    if (hasBfloat16) targets.push_back({"avx512-bfloat16", &avx512_bfloat16::kKernels});
    targets.push_back({"avx512", &avx512::kKernels});
  }
  if (hasAll(features.ebx, kAvx2) && hasAll(saved, kYmmState)) {
    targets.push_back({"avx2", &avx2::kKernels});
  }
  return targets;
}

constexpr std::uint64_t kFlushBits = 0x8040;  // flush to zero, and denormals are zero
std::uint64_t floatControl() { return _mm_getcsr(); }
void setFloatControl(std::uint64_t bits) { _mm_setcsr(static_cast<unsigned>(bits)); }
void pauseCore() { _mm_pause(); }

#elif defined(KITS_ARM64)

std::vector<Target> vectorTargets() { return {{"neon", &neon::kKernels}}; }

constexpr std::uint64_t kFlushBits = 1 << 24;
#if defined(_MSC_VER)
constexpr int kFpcr = 0x5a20;  // the register's number, which the Windows headers call ARM64_FPCR
std::uint64_t floatControl() { return _ReadStatusReg(kFpcr); }
void setFloatControl(std::uint64_t bits) { _WriteStatusReg(kFpcr, bits); }
void pauseCore() { __yield(); }
#else
std::uint64_t floatControl() {
  std::uint64_t bits;
  __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
  return bits;
}
void setFloatControl(std::uint64_t bits) { __asm__ volatile("msr fpcr, %0" : : "r"(bits)); }
void pauseCore() { __asm__ volatile("yield"); }
#endif

#else

std::vector<Target> vectorTargets() { return {}; }

constexpr std::uint64_t kFlushBits = 0;
std::uint64_t floatControl() { return 0; }
void setFloatControl(std::uint64_t) {}
void pauseCore() {}

#endif

}  // namespace

const std::vector<Target>& runnableTargets() {
  static const std::vector<Target> targets = [] {
    std::vector<Target> found = vectorTargets();
    found.push_back({"plain", &plain::kKernels});
    return found;
  }();
  return targets;
}

void relax() { pauseCore(); }

FlushDenormals::FlushDenormals() : saved_(floatControl()) { setFloatControl(saved_ | kFlushBits); }

FlushDenormals::~FlushDenormals() { setFloatControl(saved_); }

}  // namespace kits
