#pragma once

namespace kits {

// V8 checks a thread's bulk copies against the size of the memory as that thread last knew it. Call
// this before using what another thread may have allocated.
void seeWholeMemory();

}  // namespace kits
