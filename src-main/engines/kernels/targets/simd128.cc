// Four floats in a WebAssembly vector. targets/plain.cc says what each operation means.
#define KITS_TARGET simd128

#include <wasm_simd128.h>

namespace kits::KITS_TARGET {

constexpr int kLanes = 4;
// V8 loads all of a step's operands before it multiplies, so a larger tile spills its sums.
constexpr int kProductRows = 2, kProductVectors = 4;

struct Vector {
  v128_t lanes;
};

inline Vector broadcast(float value) { return {wasm_f32x4_splat(value)}; }
inline Vector load(const float* from) { return {wasm_v128_load(from)}; }
inline void store(float* to, Vector a) { wasm_v128_store(to, a.lanes); }

inline Vector operator+(Vector a, Vector b) { return {wasm_f32x4_add(a.lanes, b.lanes)}; }
inline Vector operator-(Vector a, Vector b) { return {wasm_f32x4_sub(a.lanes, b.lanes)}; }
inline Vector operator*(Vector a, Vector b) { return {wasm_f32x4_mul(a.lanes, b.lanes)}; }
// Fused on every processor that can, which is any ARM and any x86 with AVX2.
inline Vector multiplyAdd(Vector a, Vector b, Vector c) {
  return {wasm_f32x4_relaxed_madd(a.lanes, b.lanes, c.lanes)};
}
// The pseudo-maximum is one instruction, where the true one takes eight on x86.
inline Vector larger(Vector a, Vector b) { return {wasm_f32x4_pmax(a.lanes, b.lanes)}; }
inline Vector relu(Vector a) { return larger(a, broadcast(0)); }
inline Vector ifGreater(Vector a, Vector b, Vector yes, Vector no) {
  return {wasm_v128_bitselect(yes.lanes, no.lanes, wasm_f32x4_gt(a.lanes, b.lanes))};
}

template <int... Order>
inline Vector shuffled(Vector a, Vector b) {
  return {__builtin_shufflevector(a.lanes, b.lanes, Order...)};
}

inline float sumOf(Vector a) {
  const Vector two = a + shuffled<2, 3, 0, 1>(a, a);
  return wasm_f32x4_extract_lane((two + shuffled<1, 0, 3, 2>(two, two)).lanes, 0);
}
inline float largestOf(Vector a) {
  const Vector two = larger(a, shuffled<2, 3, 0, 1>(a, a));
  return wasm_f32x4_extract_lane(larger(two, shuffled<1, 0, 3, 2>(two, two)).lanes, 0);
}

inline Vector zipLow(Vector a, Vector b) { return shuffled<0, 4, 1, 5>(a, b); }
inline Vector zipHigh(Vector a, Vector b) { return shuffled<2, 6, 3, 7>(a, b); }

}  // namespace kits::KITS_TARGET

#include "../arithmetic/kernels.h"
