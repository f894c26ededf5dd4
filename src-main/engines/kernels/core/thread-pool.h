#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

#if defined(__wasm__)
#include "../wasm/threads.h"
#else
#include "threads.h"
#endif

namespace kits {

// Threads that claim numbered tasks. The caller claims them too and never waits for a thread that
// has not begun one, so a busy machine costs no more than running alone.
class ThreadPool {
 public:
  // `thread` is below `run`'s count of threads; the caller is thread 0.
  using Task = std::function<void(Size task, Size thread)>;

  ~ThreadPool();

  // Returns when every task has ended, or fails as one of them did.
  void run(Size threads, Size tasks, const Task& task);

 private:
  // One word, so that a claim cannot mix two runs' counts.
  struct alignas(8) Offer {
    std::uint32_t threads, unclaimed;
    bool isOpenTo(Size thread) const {
      return unclaimed > 0 && thread < static_cast<Size>(threads);
    }
  };

  void serve(Size thread);
  void claimTasks(Size thread);

  const Task* task_ = nullptr;
  Size tasks_ = 0;
  Size threadCount_ = 1;
  std::atomic<Offer> offer_{Offer{0, 0}};
  std::atomic<Size> unfinished_{0};
  std::atomic<bool> isClosing_{false};
  Signal offered_, finished_;
  Threads threads_;  // last, so that they end before anything that they use
};

}  // namespace kits
