#include "thread-pool.h"

namespace kits {

ThreadPool::~ThreadPool() {
  isClosing_ = true;
  offered_.wake();
}

void ThreadPool::run(Size threads, Size tasks, const Task& task) {
  threads = lesser(threads, tasks);
  for (; threadCount_ < threads; threadCount_++) {
    threads_.start([this, thread = threadCount_] { serve(thread); });
  }
  task_ = &task;
  tasks_ = tasks;
  unfinished_ = tasks;
  offer_ = Offer{static_cast<std::uint32_t>(threads), static_cast<std::uint32_t>(tasks)};
  if (threads > 1) offered_.wake();
  claimTasks(0);
  finished_.await([this] { return unfinished_ == 0; });
  threads_.rethrow();
}

void ThreadPool::serve(Size thread) {
  while (!isClosing_) {
    claimTasks(thread);
    offered_.await([this, thread] { return isClosing_ || offer_.load().isOpenTo(thread); });
  }
}

void ThreadPool::claimTasks(Size thread) {
  for (Offer offer = offer_; offer.isOpenTo(thread); offer = offer_) {
    if (!offer_.compare_exchange_weak(offer, Offer{offer.threads, offer.unclaimed - 1})) continue;
    threads_.attempt([&] { (*task_)(tasks_ - offer.unclaimed, thread); });
    if (--unfinished_ == 0 && thread != 0) finished_.wake();
  }
}

}  // namespace kits
