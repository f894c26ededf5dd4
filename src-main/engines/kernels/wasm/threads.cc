#include "threads.h"

#include <utility>

namespace kits {
namespace {

// As much as the calling thread is linked with. The matrix product's tiles take 80 KB of it.
constexpr Size kStackBytes = 256 << 10;
constexpr std::int64_t kLongestSleepNanoseconds = 500'000'000;

std::atomic<bool> hasTrapped{false};

}  // namespace

struct Thread {
  alignas(64) std::byte stack[kStackBytes];
  std::function<void()> work;
};

// The host starts a worker, points its stack at `stackEnd` and calls `runThread` in it.
[[clang::import_module("host"), clang::import_name("startThread")]] void startThread(
    Thread* thread, std::byte* stackEnd);

[[clang::export_name("runThread")]] void runThread(Thread* thread) { thread->work(); }

// The host calls this in a thread that has trapped. All others then trap as they wait.
[[clang::export_name("giveUp")]] void giveUp() { hasTrapped = true; }

void Threads::start(std::function<void()> work) {
  Thread* thread = new Thread;
  thread->work = std::move(work);
  startThread(thread, thread->stack + kStackBytes);
}

void Signal::wake() {
  wakings_++;
  __builtin_wasm_memory_atomic_notify(reinterpret_cast<int*>(&wakings_), UINT32_MAX);
}

void Signal::sleep(std::int32_t seenWakings) {
  if (hasTrapped) __builtin_trap();
  __builtin_wasm_memory_atomic_wait32(reinterpret_cast<int*>(&wakings_), seenWakings,
                                      kLongestSleepNanoseconds);
}

}  // namespace kits
