// core/threads.h for WebAssembly, whose threads are Node's workers on one shared memory.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

#include "../core/layout.h"
#include "memory.h"

namespace kits {

class Signal {
 public:
  // Traps if a thread has, since what is awaited might then never come.
  template <class Condition>
  void await(Condition isMet) {
    for (int spin = 0; spin < kSpins; spin++) {
      if (isMet()) return;
    }
    for (std::int32_t seen = wakings_; !isMet(); seen = wakings_) sleep(seen);
  }

  void wake();

 private:
  // A few tenths of a millisecond, the usual gap between two training steps. There is no clock.
  static constexpr int kSpins = 400'000;

  void sleep(std::int32_t seenWakings);

  std::atomic<std::int32_t> wakings_{0};
};

class Threads {
 public:
  void start(std::function<void()> work);

  // There are no exceptions: a task that fails traps, and the whole module is then given up.
  template <class Task>
  void attempt(Task task) {
    seeWholeMemory();
    task();
  }

  void rethrow() { seeWholeMemory(); }
};

}  // namespace kits
