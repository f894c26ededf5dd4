// Kriging's arithmetic, in 64 bits. dense.ts checks the arguments.
//
// Nothing here is fused or reordered, so every processor gives the same bits. That is why it is not
// also built into the addon: a plan breaks its ties alike on any machine.
#include <array>
#include <cmath>

#include "../core/layout.h"

namespace kits {
namespace {

using Pair = double __attribute__((vector_size(16), aligned(8)));
using Bits = std::int64_t __attribute__((vector_size(16)));

// So many rows of the left factor stay in the cache while the right one passes.
constexpr Size kBlockRows = 32;

inline Pair load(const double* from) { return *reinterpret_cast<const Pair*>(from); }
inline void store(double* to, Pair value) { *reinterpret_cast<Pair*>(to) = value; }
inline Pair both(double value) { return Pair{value, value}; }

double dot(const double* a, const double* b, Size length) {
  Pair even = both(0), odd = both(0);
  Size at = 0;
  for (; at + 4 <= length; at += 4) {
    even += load(a + at) * load(b + at);
    odd += load(a + at + 2) * load(b + at + 2);
  }
  double total = (even[0] + odd[0]) + (even[1] + odd[1]);
#pragma clang loop vectorize(disable) unroll(disable)
  for (; at < length; at++) total += a[at] * b[at];
  return total;
}

struct Factors {
  Size columns, depth;
  const double *left, *right;
  double* out;
};

// Two rows by 2 × Pairs columns. The rows may be one and the same.
template <int Pairs>
inline void multiplyTile(const Factors& job, Size top, Size bottom, Size column) {
  Pair upper[Pairs] = {}, lower[Pairs] = {};
  const double *first = job.left + top * job.depth, *second = job.left + bottom * job.depth;
  const double* right = job.right + column;
  for (Size k = 0; k < job.depth; k++, right += job.columns) {
    for (int pair = 0; pair < Pairs; pair++) {
      upper[pair] += both(first[k]) * load(right + 2 * pair);
      lower[pair] += both(second[k]) * load(right + 2 * pair);
    }
  }
  for (int pair = 0; pair < Pairs; pair++) {
    store(job.out + top * job.columns + column + 2 * pair, upper[pair]);
    store(job.out + bottom * job.columns + column + 2 * pair, lower[pair]);
  }
}

// The last tile overlaps the one before it, so no column is left over.
template <int Pairs>
void multiplyRows(const Factors job, Size start, Size end) {
  for (Size column = 0; column < job.columns; column += 2 * Pairs) {
    for (Size row = start; row < end; row += 2) {
      multiplyTile<Pairs>(job, row, lesser(row + 1, end - 1),
                          lesser(column, job.columns - 2 * Pairs));
    }
  }
}

// V8 would build each vector constant anew in the innermost loop, but it can load one for nothing.
template <typename... Values>
constexpr auto doubled(Values... values) {
  return std::array{Pair{values, values}...};
}
[[gnu::used]] auto constants = doubled(0x1.8p52, M_LOG2E, 0x1.62e42feep-1, 0x1.a39ef35793c76p-33,
                                       0x1.8p52 + 1023, 300.);
[[gnu::used]] auto taylor =
    doubled(1., 1., 1. / 2, 1. / 6, 1. / 24, 1. / 120, 1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
            1. / 3628800, 1. / 39916800);

// exp(−h) for h of 0 or more: 2ⁿ times a Taylor series about the nearest multiple of ln 2.
inline Pair decay(Pair h) {
  const auto& [rounder, log2e, ln2High, ln2Low, biased, farthest] = constants;
  const Pair n = (rounder - h * log2e) - rounder;
  const Pair r = (-h - n * ln2High) - n * ln2Low;
  // Estrin's scheme, whose products need not wait for one another.
  const Pair r2 = r * r, r4 = r2 * r2;
  const auto cubic = [&](int at) {
    return (taylor[at] + r * taylor[at + 1]) + r2 * (taylor[at + 2] + r * taylor[at + 3]);
  };
  return (cubic(0) + r4 * (cubic(4) + r4 * cubic(8))) * (Pair)((Bits)(n + biased) << 52);
}

}  // namespace

// out (rows × columns) = left (rows × depth) · right (depth × columns).
[[clang::export_name("product")]] void denseProduct(Size rows, Size columns, const double* left,
                                                    Size depth, const double* right, double* out) {
  const Factors job{columns, depth, left, right, out};
  for (Size start = 0; start < rows; start += kBlockRows) {
    const Size end = lesser(rows, start + kBlockRows);
    if (columns >= 8) {
      multiplyRows<4>(job, start, end);
    } else if (columns >= 2) {
      multiplyRows<1>(job, start, end);
    } else {
      for (Size row = start; row < end; row++) out[row] = dot(left + row * depth, right, depth);
    }
  }
}

// Overwrites a size × size matrix with its inverse. False if it is not positive definite.
[[clang::export_name("invert")]] bool invert(Size size, double* matrix, double* upper) {
  // The lower triangle becomes L, where L·Lᵀ is the matrix.
  for (Size row = 0; row < size; row++) {
    double* own = matrix + row * size;
    for (Size column = 0; column < row; column++) {
      const double* other = matrix + column * size;
      own[column] = (own[column] - dot(own, other, column)) / other[column];
    }
    const double pivot = own[row] - dot(own, own, row);
    if (!(pivot > 0)) return false;
    own[row] = std::sqrt(pivot);
  }
  // L⁻ᵀ, whose row r starts at column r. By columns, so that no sum waits for the one before.
  for (Size column = 0; column < size; column++) {
    const double* factor = matrix + column * size;
    for (Size row = 0; row <= column; row++) {
      const double known = dot(factor + row, upper + row * size + row, column - row);
      upper[row * size + column] = ((row == column) - known) / factor[column];
    }
  }
  for (Size row = 0; row < size; row++) {
    for (Size column = 0; column <= row; column++) {
      matrix[row * size + column] = matrix[column * size + row] =
          dot(upper + row * size + row, upper + column * size + row, size - row);
    }
  }
  return true;
}

// out (rows × columns) = variance · (1 + smoothness · h) · exp(−h), where h is the distance between
// a point of `from` (rows × 3) and one of `to` (columns × 3) over the range. 0 where h is NaN.
[[clang::export_name("matern")]] void matern(Size rows, Size columns, const double* from,
                                             const double* to, double variance, double range,
                                             double smoothness, double* out) {
  const Pair perRange = both(1 / range), sill = both(variance), lift = both(variance * smoothness);
  // Two short loops, so that the processor can work on several pairs at once.
  for (Size row = 0; row < rows; row++) {
    const Pair x0 = both(from[3 * row]), y0 = both(from[3 * row + 1]), z0 = both(from[3 * row + 2]);
    for (Size column = 0; column < columns; column += 2) {
      const Size next = lesser(column + 1, columns - 1);
      const double *a = to + 3 * column, *b = to + 3 * next;
      const Pair x = Pair{a[0], b[0]} - x0, y = Pair{a[1], b[1]} - y0, z = Pair{a[2], b[2]} - z0;
      const Pair h = __builtin_elementwise_sqrt(x * x + y * y + z * z) * perRange;
      out[row * columns + column] = h[0];
      out[row * columns + next] = h[1];
    }
  }
  const auto covariance = [&](Pair h) {
    return (Pair)((Bits)((sill + lift * h) * decay(h)) & (Bits)(h < constants.back()));
  };
  double *at = out, *const last = out + rows * columns - 1;
  for (; at < last; at += 2) store(at, covariance(load(at)));
  if (at == last) *at = covariance(both(*at))[0];
}

}  // namespace kits
