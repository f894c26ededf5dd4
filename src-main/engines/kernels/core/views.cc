#include "views.h"

namespace kits {
namespace {

Size matrixSize(Size width) { return 2 * width * width; }

void viewScratch(Carver& view, Scratch& scratch, Size nodes, Size width) {
  view(scratch.wide, kTilePoints * kBlockNodes * 2 * width);
  view(scratch.narrow, kTilePoints * kBlockNodes * width);
  view(scratch.operands, kBlockNodes * 2 * width);
  view(scratch.twoSteps, 2 * nodes * 2 * width);
  view(scratch.weights, (kTaps + 1) * matrixSize(width));

  const Size columns = roundUp(nodes, kWidestVector);
  for (auto& group : scratch.search.groups) view(group, nodes + kWidestVector);
  view(scratch.search.directions, nodes * width);
  view(scratch.search.total, width);
  view(scratch.search.offsets, nodes);
  view(scratch.search.columns, width * columns);
  view(scratch.search.columnOffsets, columns);
  view(scratch.search.bestLikenesses, columns);
  view(scratch.search.bestRows, columns);
  view(scratch.search.dots, kBlockNodes * columns);
}

void viewActivations(Carver& view, Activations& pass, Size cells, Size width, Purpose purpose) {
  view(pass.pieces, cells);
  view(pass.matches, cells);
  view(pass.conv[0], cells * width);
  view(pass.conv[1], cells * width);
  if (purpose == Purpose::kTraining) {
    view(pass.fused, cells * width);
    view(pass.conv[2], cells * width);
  } else {
    pass.fused = pass.conv[0];
    pass.conv[2] = pass.conv[1];
  }
}

}  // namespace

void viewModel(Arena& arena, Model& model) {
  const Size width = model.width;
  arena.carve([&](Carver& view) {
    view(model.pieces.thresholds, width);
    view(model.pieces.channels, width);
    view(model.table, tableSize(width));
    for (PackedWeights& conv : model.conv) {
      view(conv.forward, kTilePoints * matrixSize(width));
      view(conv.backward, kTilePoints * matrixSize(width));
    }
    view(model.fuse.forward, matrixSize(width));
    view(model.fuse.backward, matrixSize(width));
  });
}

Workspace viewWorkspace(Arena& arena, const Model& model, Size steps, Purpose purpose) {
  const Size width = model.width, cells = steps * model.nodes;
  Workspace work{};
  arena.carve([&](Carver& view) {
    viewScratch(view, work.scratch, model.nodes, width);
    viewActivations(view, work.passes[0], cells, width, purpose);
    view(work.output, cells);
    if (purpose == Purpose::kForward) return;

    viewActivations(view, work.passes[1], cells, width, purpose);
    view(work.secondInput, cells);
    view(work.secondMask, cells);
    view(work.firstGradient, cells);
    view(work.secondGradient, cells);
    view(work.tableGradient, tableSize(width));
    for (float*& conv : work.convGradients) view(conv, kTilePoints * matrixSize(width));
  });
  return work;
}

}  // namespace kits
