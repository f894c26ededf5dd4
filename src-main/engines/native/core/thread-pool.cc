#include "thread-pool.h"

#include <chrono>
#include <utility>

#include "processor.h"

namespace kits {

// Waking a thread is slow, so it stays awake between two training steps. It spins for the usual
// gap, and then offers its core to any other program that wants it.
constexpr std::chrono::microseconds kSpinTime{400}, kWakingTime{2000};

ThreadPool::~ThreadPool() {
  isClosing_ = true;
  wake(offered_);
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::run(Size threads, Size tasks, const Task& task) {
  threads = lesser(threads, tasks);
  for (Size thread = static_cast<Size>(workers_.size()) + 1; thread < threads; thread++) {
    workers_.emplace_back([this, thread] { serve(thread); });
  }
  task_ = &task;
  tasks_ = tasks;
  unfinished_ = tasks;
  offer_ = Offer{static_cast<std::uint32_t>(threads), static_cast<std::uint32_t>(tasks)};
  if (threads > 1) wake(offered_);
  claimTasks(0);
  await(finished_, [this] { return unfinished_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::serve(Size thread) {
  while (!isClosing_) {
    claimTasks(thread);
    await(offered_, [this, thread] { return isClosing_ || offer_.load().isOpenTo(thread); });
  }
}

void ThreadPool::claimTasks(Size thread) {
  const FlushDenormals flush;
  for (Offer offer = offer_; offer.isOpenTo(thread); offer = offer_) {
    if (!offer_.compare_exchange_weak(offer, Offer{offer.threads, offer.unclaimed - 1})) continue;
    try {
      (*task_)(tasks_ - offer.unclaimed, thread);
    } catch (...) {
      const std::lock_guard<std::mutex> lock(mutex_);
      failure_ = std::current_exception();
    }
    if (--unfinished_ == 0 && thread != 0) wake(finished_);
  }
}

template <class Condition>
void ThreadPool::await(std::condition_variable& signal, Condition isMet) {
  const auto start = std::chrono::steady_clock::now();
  while (!isMet()) {
    const auto waited = std::chrono::steady_clock::now() - start;
    if (waited < kSpinTime) {
      relax();
    } else if (waited < kWakingTime) {
      std::this_thread::yield();
    } else {
      std::unique_lock<std::mutex> lock(mutex_);
      return signal.wait(lock, isMet);
    }
  }
}

// Taking the lock first means that no sleeper is between its last check and its sleep.
void ThreadPool::wake(std::condition_variable& signal) {
  mutex_.lock();
  mutex_.unlock();
  signal.notify_all();
}

}  // namespace kits
