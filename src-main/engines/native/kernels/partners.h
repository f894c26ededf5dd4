// Fusion's search at one step: each node's partner is the most similar node with the opposite mask.
// One matrix of cosines, the larger group down and the smaller across, serves both groups.
// Ties go to the first node.
#pragma once

#include <math.h>

#include "product.h"

namespace kits::KITS_TARGET {

constexpr float kCosineEpsilon = 1e-7f;
// It gives a score of zero, and features are never negative, so any real cosine beats it.
constexpr float kNoCosine = -1;
constexpr float kLaneNumbers[kWidestVector] = {0, 1, 2,  3,  4,  5,  6,  7,
                                               8, 9, 10, 11, 12, 13, 14, 15};

struct Group {
  std::int32_t* nodes;
  Size count;
};

// Lays the group out across the columns, repeating its last node up to whole vectors.
inline Size arrangeColumns(const float* features, Size width, const Match* matches, Group group,
                           const SearchScratch& search) {
  const Size columns = roundUp(group.count, kLanes);
  for (Size column = 0; column < columns; column++) {
    group.nodes[column] = group.nodes[lesser(column, group.count - 1)];
    search.norms[column] = matches[group.nodes[column]].norm;
    search.bestCosines[column] = kNoCosine;
    search.bestRows[column] = 0;
  }
  const auto rowAt = [=](Size column) { return features + group.nodes[column] * width; };
  transpose(rowAt, columns, width, search.features);
  return columns;
}

// Sets the row's cosine and returns its best column. Updates each column's best row on the way.
inline Size scanRow(const float* dots, Size columns, Size row, const SearchScratch search,
                    Match& match) {
  const Vector norm = broadcast(match.norm), thisRow = broadcast(static_cast<float>(row));
  Vector best = broadcast(kNoCosine), bestColumns = zeros(), theseColumns = load(kLaneNumbers);
  for (Size at = 0; at < columns; at += kLanes) {
    const Vector cosines =
        load(dots + at) / multiplyAdd(norm, load(search.norms + at), broadcast(kCosineEpsilon));
    const Vector above = load(search.bestCosines + at);
    store(search.bestRows + at, ifGreater(cosines, above, thisRow, load(search.bestRows + at)));
    store(search.bestCosines + at, ifGreater(cosines, above, cosines, above));
    bestColumns = ifGreater(cosines, best, theseColumns, bestColumns);
    best = ifGreater(cosines, best, cosines, best);
    theseColumns = theseColumns + broadcast(kLanes);
  }
  match.cosine = largestOf(best);
  const Vector winners = ifGreater(broadcast(match.cosine), best, theseColumns, bestColumns);
  return static_cast<Size>(-largestOf(zeros() - winners));
}

// Finds the partners of `down`, and leaves those of `across` in the scratch.
inline void matchDown(const float* features, Size width, Group down, Group across,
                        const Scratch& scratch, Match* matches) {
  const SearchScratch& search = scratch.search;
  const Size columns = arrangeColumns(features, width, matches, across, search);
  forEachBlock(down.count, [&](Size first, Size count) {
    for (Size i = 0; i < count; i++)
      copy(features + down.nodes[first + i] * width, width, scratch.narrow + i * width);
    // Always in 32 bits: rival cosines often differ by less than bfloat16 can tell.
    multiply<Float32Lanes>(
        {count, columns, width, scratch.narrow, width, 1, search.features, search.dots, false});
    for (Size i = 0; i < count; i++) {
      Match& match = matches[down.nodes[first + i]];
      match.partner =
          across.nodes[scanRow(search.dots + i * columns, columns, first + i, search, match)];
    }
  });
}

inline void matchBothWays(const float* features, Size width, Group down, Group across,
                          const Scratch& scratch, Match* matches) {
  const SearchScratch& search = scratch.search;
  matchDown(features, width, down, across, scratch, matches);
  for (Size column = 0; column < across.count; column++) {
    Match& match = matches[across.nodes[column]];
    match.partner = down.nodes[static_cast<Size>(search.bestRows[column])];
    match.cosine = search.bestCosines[column];
  }
}

// features: N × D. mask, matches: N.
inline void findPartners(const Model& model, const float* features, const std::uint8_t* mask,
                         const Scratch& scratch, Match* matches) {
  std::int32_t* const* lists = scratch.search.groups;
  Group groups[2] = {{lists[0], 0}, {lists[1], 0}}, listeners{lists[2], 0};
  for (std::int32_t node = 0; node < model.nodes; node++) {
    const float* own = features + node * model.width;
    matches[node] = {kNoPartner, kNoCosine, sqrtf(dot(own, own, model.width))};
    Group& group = node < model.speakers ? groups[mask[node] != 0] : listeners;
    group.nodes[group.count++] = node;
  }
  if (listeners.count > 0 && groups[1].count > 0)
    matchDown(features, model.width, listeners, groups[1], scratch, matches);
  const int smaller = groups[1].count < groups[0].count;
  if (groups[smaller].count == 0) return;
  matchBothWays(features, model.width, groups[1 - smaller], groups[smaller], scratch, matches);
}

}  // namespace kits::KITS_TARGET
