// Allocation for several threads, over a C library that was built for one.
#include "memory.h"

#include <atomic>
#include <cstdlib>
#include <new>

namespace kits {
namespace {

std::atomic_flag isLocked = ATOMIC_FLAG_INIT;
std::atomic<std::size_t> pages{0};

struct Lock {
  Lock() {
    while (isLocked.test_and_set()) continue;
    seeWholeMemory();
  }
  ~Lock() {
    pages = __builtin_wasm_memory_size(0);
    isLocked.clear();
  }
};

void* allocate(std::size_t bytes, std::size_t alignment) {
  void* memory = nullptr;
  if (const Lock lock; posix_memalign(&memory, alignment, bytes) == 0) return memory;
  __builtin_trap();
}

void release(void* memory) {
  const Lock lock;
  std::free(memory);
}

}  // namespace

// Growing by nothing brings a thread up to date.
void seeWholeMemory() {
  if (__builtin_wasm_memory_size(0) < pages) __builtin_wasm_memory_grow(0, 0);
}

}  // namespace kits

void* operator new(std::size_t bytes) { return kits::allocate(bytes, alignof(std::max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return kits::allocate(bytes, static_cast<std::size_t>(alignment));
}
void operator delete(void* memory) noexcept { kits::release(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { kits::release(memory); }

// The library's own would print, and so make the module import a file system.
void std::__libcpp_verbose_abort(const char*, ...) { __builtin_trap(); }
