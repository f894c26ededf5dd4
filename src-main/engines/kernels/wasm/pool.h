#pragma once

#include "../core/thread-pool.h"

namespace kits {

// The module's threads, which all of its exports share.
[[clang::no_destroy]] inline ThreadPool pool;

}  // namespace kits
