// The threads of a program that runs natively. wasm/threads.h has the same classes for WebAssembly.
#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "layout.h"
#include "processor.h"

namespace kits {

// Where threads wait for a condition that another thread brings about.
class Signal {
 public:
  template <class Condition>
  void await(Condition isMet) {
    const auto start = std::chrono::steady_clock::now();
    while (!isMet()) {
      const auto waited = std::chrono::steady_clock::now() - start;
      if (waited < kSpinTime) {
        relax();
      } else if (waited < kWakingTime) {
        std::this_thread::yield();
      } else {
        std::unique_lock<std::mutex> lock(mutex_);
        return sleepers_.wait(lock, isMet);
      }
    }
  }

  // Taking the lock first means that no sleeper is between its last check and its sleep.
  void wake() {
    mutex_.lock();
    mutex_.unlock();
    sleepers_.notify_all();
  }

 private:
  // Waking a thread is slow, so it stays awake between two training steps. It spins for the usual
  // gap, and then offers its core to any other program that wants it.
  static constexpr std::chrono::microseconds kSpinTime{400}, kWakingTime{2000};

  std::mutex mutex_;
  std::condition_variable sleepers_;
};

class Threads {
 public:
  ~Threads() {
    for (std::thread& thread : started_) thread.join();
  }

  void start(std::function<void()> work) { started_.emplace_back(std::move(work)); }

  // Runs one task on this thread, with denormals flushed, and keeps what it throws.
  template <class Task>
  void attempt(Task task) {
    const FlushDenormals flush;
    try {
      task();
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex_);
      failure_ = std::current_exception();
    }
  }

  void rethrow() {
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  std::vector<std::thread> started_;
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace kits
