#pragma once

#include "layout.h"

namespace kits {

// Sorts the inputs at which the embedding's channels turn. A channel with a negative weight is on
// up to its threshold; any other is on above it.
void findPieces(const Layer<const float>& embed, Size width, const Pieces& pieces);

}  // namespace kits
