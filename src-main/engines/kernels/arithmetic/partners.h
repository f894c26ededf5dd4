// Fusion's search at one step: each node's partner is the most similar node with the opposite mask.
// One matrix of likenesses, the larger group down and the smaller across, serves both groups.
// Ties go to the first node.
//
// Rival cosines often differ by less than 32 bits can tell so close to 1, and rounding would then
// choose. The likeness is cosine − 1, found as −|a − b|² / 2 for unit vectors about their mean.
#pragma once

#include <math.h>

#include "product.h"

namespace kits::KITS_TARGET {

constexpr float kCosineEpsilon = 1e-7f;
// It gives a score of zero.
constexpr float kNoCosine = -1;
// Features are never negative, so any real likeness beats it.
constexpr float kNoLikeness = -2;
constexpr float kLaneNumbers[kWidestVector] = {0, 1, 2,  3,  4,  5,  6,  7,
                                               8, 9, 10, 11, 12, 13, 14, 15};

struct Group {
  std::int32_t* nodes;
  Size count;
};

// Fills the directions and their offsets, so that a likeness is a · b − offset(a) − offset(b).
inline void findDirections(const Model& model, const float* features, const SearchScratch& search,
                           Match* matches) {
  const Size width = model.width;
  for (Size node = 0; node < model.nodes; node++) {
    const float* own = features + node * width;
    const float norm = sqrtf(dot(own, own, width));
    matches[node] = {kNoPartner, kNoCosine, norm};
    const Vector scale = broadcast(norm > 0 ? 1 / norm : 0);
    for (Size at = 0; at < width; at += kLanes)
      store(search.directions + node * width + at, scale * load(own + at));
  }
  clear(search.total, width);
  addRows(search.directions, model.activeNodes, width, search.total);
  const float share = 1 / static_cast<float>(model.activeNodes);
  for (Size node = 0; node < model.nodes; node++) {
    float* own = search.directions + node * width;
    for (Size at = 0; at < width; at += kLanes)
      store(own + at, multiplyAdd(-share, load(search.total + at), load(own + at)));
    // A zero vector has no direction, and a cosine of 0 with any other.
    search.offsets[node] = (dot(own, own, width) + (matches[node].norm > 0 ? 0 : 1)) / 2;
  }
}

// Lays the group out across the columns, repeating its last node up to whole vectors.
inline Size arrangeColumns(Size width, Group group, const SearchScratch& search) {
  const Size columns = roundUp(group.count, kLanes);
  for (Size column = 0; column < columns; column++) {
    group.nodes[column] = group.nodes[lesser(column, group.count - 1)];
    search.columnOffsets[column] = search.offsets[group.nodes[column]];
    search.bestLikenesses[column] = kNoLikeness;
    search.bestRows[column] = 0;
  }
  const auto rowAt = [&](Size column) { return search.directions + group.nodes[column] * width; };
  transpose(rowAt, columns, width, search.columns);
  return columns;
}

struct Best {
  Size index;
  float likeness;
};

// Finds the row's best column, and updates each column's best row on the way.
inline Best scanRow(const float* dots, Size columns, Size row, float offset,
                    const SearchScratch search) {
  const Vector rowOffset = broadcast(offset), thisRow = broadcast(static_cast<float>(row));
  Vector best = broadcast(kNoLikeness), bestColumns = zeros(), theseColumns = load(kLaneNumbers);
  for (Size at = 0; at < columns; at += kLanes) {
    const Vector these = load(dots + at) - (rowOffset + load(search.columnOffsets + at));
    const Vector above = load(search.bestLikenesses + at);
    store(search.bestRows + at, ifGreater(these, above, thisRow, load(search.bestRows + at)));
    store(search.bestLikenesses + at, ifGreater(these, above, these, above));
    bestColumns = ifGreater(these, best, theseColumns, bestColumns);
    best = ifGreater(these, best, these, best);
    theseColumns = theseColumns + broadcast(kLanes);
  }
  const float likeness = largestOf(best);
  const Vector winners = ifGreater(broadcast(likeness), best, theseColumns, bestColumns);
  return {static_cast<Size>(-largestOf(zeros() - winners)), likeness};
}

inline void setPartner(Match* matches, std::int32_t node, Group others, Best best) {
  Match& match = matches[node];
  match.partner = others.nodes[best.index];
  const float norms = match.norm * matches[match.partner].norm;
  match.cosine = (1 + best.likeness) * norms / (norms + kCosineEpsilon);
}

// Finds the partners of `down`, and leaves those of `across` in the scratch.
inline void matchDown(Size width, Group down, Group across, const Scratch& scratch,
                      Match* matches) {
  const SearchScratch& search = scratch.search;
  const Size columns = arrangeColumns(width, across, search);
  forEachBlock(down.count, [&](Size first, Size count) {
    for (Size i = 0; i < count; i++)
      copy(search.directions + down.nodes[first + i] * width, width, scratch.narrow + i * width);
    multiply<Float32Lanes>(
        {count, columns, width, scratch.narrow, width, 1, search.columns, search.dots, false});
    for (Size i = 0; i < count; i++) {
      const std::int32_t node = down.nodes[first + i];
      const float* dots = search.dots + i * columns;
      setPartner(matches, node, across,
                 scanRow(dots, columns, first + i, search.offsets[node], search));
    }
  });
}

inline void matchBothWays(Size width, Group down, Group across, const Scratch& scratch,
                          Match* matches) {
  const SearchScratch& search = scratch.search;
  matchDown(width, down, across, scratch, matches);
  for (Size column = 0; column < across.count; column++) {
    const Best best{static_cast<Size>(search.bestRows[column]), search.bestLikenesses[column]};
    setPartner(matches, across.nodes[column], down, best);
  }
}

// features: N × D. mask, matches: N.
inline void findPartners(const Model& model, const float* features, const std::uint8_t* mask,
                         const Scratch& scratch, Match* matches) {
  findDirections(model, features, scratch.search, matches);
  std::int32_t* const* lists = scratch.search.groups;
  Group groups[2] = {{lists[0], 0}, {lists[1], 0}}, passiveTargets{lists[2], 0};
  for (std::int32_t node = 0; node < model.nodes; node++) {
    Group& group = node < model.activeNodes ? groups[mask[node] != 0] : passiveTargets;
    group.nodes[group.count++] = node;
  }
  if (passiveTargets.count > 0 && groups[1].count > 0)
    matchDown(model.width, passiveTargets, groups[1], scratch, matches);
  const int smaller = groups[1].count < groups[0].count;
  if (groups[smaller].count == 0) return;
  matchBothWays(model.width, groups[1 - smaller], groups[smaller], scratch, matches);
}

}  // namespace kits::KITS_TARGET
