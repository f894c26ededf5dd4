#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "layout.h"

namespace kits {

// Threads that claim numbered tasks. The caller claims them too and never waits for a thread that
// has not begun one, so a busy machine costs no more than running alone.
class ThreadPool {
 public:
  // `thread` is below `run`'s count of threads; the caller is thread 0.
  using Task = std::function<void(Size task, Size thread)>;

  ~ThreadPool();

  // Returns when every task has ended, or throws what one threw. Tasks flush denormals.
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
  template <class Condition>
  void await(std::condition_variable& signal, Condition isMet);
  void wake(std::condition_variable& signal);

  std::vector<std::thread> workers_;
  const Task* task_ = nullptr;
  Size tasks_ = 0;
  std::exception_ptr failure_;
  std::atomic<Offer> offer_{Offer{0, 0}};
  std::atomic<Size> unfinished_{0};
  std::atomic<bool> isClosing_{false};
  std::mutex mutex_;
  std::condition_variable offered_, finished_;
};

}  // namespace kits
