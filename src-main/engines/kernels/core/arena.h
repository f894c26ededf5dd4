#pragma once

#include <memory>
#include <new>

#include "layout.h"

namespace kits {

// Hands out consecutive views of one allocation, or only measures them when it has none.
class Carver {
 public:
  static constexpr Size kAlignment = 64;

  explicit Carver(std::byte* memory) : memory_(memory) {}

  template <class Item>
  void operator()(Item*& view, Size count) {
    view = memory_ ? reinterpret_cast<Item*>(memory_ + bytes_) : nullptr;
    bytes_ += roundUp(count * static_cast<Size>(sizeof(Item)), kAlignment);
  }

  Size bytes() const { return bytes_; }

 private:
  std::byte* memory_;
  Size bytes_ = 0;
};

// Memory that is kept from call to call. Its content is not.
class Arena {
 public:
  // Calls `nameViews(Carver&)` twice: to measure, and then to point the views into the memory.
  template <class NameViews>
  void carve(NameViews nameViews) {
    Carver measure(nullptr);
    nameViews(measure);
    fit(measure.bytes());
    Carver assign(memory_.get());
    nameViews(assign);
  }

 private:
  static constexpr std::align_val_t kAlignment{Carver::kAlignment};
  static constexpr Size kSpareBytes = Size{64} << 20;

  struct Release {
    void operator()(std::byte* memory) const { ::operator delete(memory, kAlignment); }
  };

  void fit(Size bytes) {
    if (bytes <= capacity_ && capacity_ <= 2 * bytes + kSpareBytes) return;
    memory_.reset();
    capacity_ = 0;
    memory_.reset(static_cast<std::byte*>(::operator new(bytes, kAlignment)));
    capacity_ = bytes;
  }

  std::unique_ptr<std::byte, Release> memory_;
  Size capacity_ = 0;
};

}  // namespace kits
