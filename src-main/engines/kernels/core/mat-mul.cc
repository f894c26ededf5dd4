#include "mat-mul.h"

#include <algorithm>

namespace kits {
namespace {

// A task is one tile of the output. Its sums and a panel of `right` fit on any thread's stack.
constexpr Size kTileRows = 192, kTileColumns = 64, kPanelDepth = 128;
// Below this many multiplications for each thread, waking one costs more than it saves.
constexpr double kWorkForAThread = 2e6;

// Copies depth × columns values into rows of `paddedColumns`.
void packPanel(const Matrices& right, const float* corner, Size depth, Size columns,
               Size paddedColumns, float* panel) {
  if (columns < paddedColumns) std::fill_n(panel, depth * paddedColumns, 0.0f);
  for (Size k = 0; k < depth; k++) {
    const float* from = corner + k * right.rowStride;
    float* to = panel + k * paddedColumns;
    if (right.columnStride == 1) {
      std::copy_n(from, columns, to);
    } else {
      for (Size column = 0; column < columns; column++)
        to[column] = from[column * right.columnStride];
    }
  }
}

void multiplyTile(const KernelTable& kernels, const MatMul& job, Size batch, Size row,
                  Size column) {
  alignas(64) float panel[kPanelDepth * kTileColumns];
  alignas(64) float sums[kTileRows * kTileColumns];
  const Matrices &left = job.left, &right = job.right;
  const Size rows = std::min(kTileRows, job.rows - row);
  const Size columns = std::min(kTileColumns, job.columns - column);
  const Size padded = roundUp(columns, kWidestVector);
  const float* leftRows = left.values + batch * left.batchStride + row * left.rowStride;
  const float* rightColumns =
      right.values + batch * right.batchStride + column * right.columnStride;

  for (Size k = 0; k < job.depth; k += kPanelDepth) {
    const Size depth = std::min(kPanelDepth, job.depth - k);
    packPanel(right, rightColumns + k * right.rowStride, depth, columns, padded, panel);
    kernels.multiply({rows, padded, depth, leftRows + k * left.columnStride, left.rowStride,
                      left.columnStride, panel, sums, k > 0});
  }
  float* out = job.out + (batch * job.rows + row) * job.columns + column;
  for (Size i = 0; i < rows; i++) std::copy_n(sums + i * padded, columns, out + i * job.columns);
}

}  // namespace

void matMul(ThreadPool& pool, const Compute& compute, const MatMul& job) {
  const Size outputs = job.batches * job.rows * job.columns;
  if (job.depth == 0) {
    std::fill_n(job.out, outputs, 0.0f);
    return;
  }
  const double worthwhile = static_cast<double>(outputs) * job.depth / kWorkForAThread;
  const auto threads = static_cast<Size>(std::clamp<double>(worthwhile, 1, compute.threads));
  const Size down = partsOf(job.rows, kTileRows), across = partsOf(job.columns, kTileColumns);
  pool.run(threads, job.batches * down * across, [&](Size task, Size) {
    const Size row = task / across % down * kTileRows, column = task % across * kTileColumns;
    multiplyTile(*compute.kernels, job, task / (down * across), row, column);
  });
}

}  // namespace kits
