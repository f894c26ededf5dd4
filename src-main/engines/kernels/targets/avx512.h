// Sixteen floats in an AVX-512 register. targets/plain.cc says what each operation means.
#pragma once

// GCC 12 warns of the undefined operands in its own intrinsics.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <immintrin.h>

namespace kits::KITS_TARGET {

constexpr int kLanes = 16;
constexpr int kProductRows = 6, kProductVectors = 4;

struct Vector {
  __m512 lanes;
};

inline Vector broadcast(float value) { return {_mm512_set1_ps(value)}; }
inline Vector load(const float* from) { return {_mm512_loadu_ps(from)}; }
inline void store(float* to, Vector a) { _mm512_storeu_ps(to, a.lanes); }

inline Vector operator+(Vector a, Vector b) { return {_mm512_add_ps(a.lanes, b.lanes)}; }
inline Vector operator-(Vector a, Vector b) { return {_mm512_sub_ps(a.lanes, b.lanes)}; }
inline Vector operator*(Vector a, Vector b) { return {_mm512_mul_ps(a.lanes, b.lanes)}; }
inline Vector multiplyAdd(Vector a, Vector b, Vector c) {
  return {_mm512_fmadd_ps(a.lanes, b.lanes, c.lanes)};
}
inline Vector relu(Vector a) { return {_mm512_max_ps(_mm512_setzero_ps(), a.lanes)}; }
inline Vector ifGreater(Vector a, Vector b, Vector yes, Vector no) {
  return {
      _mm512_mask_blend_ps(_mm512_cmp_ps_mask(a.lanes, b.lanes, _CMP_GT_OQ), no.lanes, yes.lanes)};
}

inline float sumOf(Vector a) { return _mm512_reduce_add_ps(a.lanes); }
inline float largestOf(Vector a) { return _mm512_reduce_max_ps(a.lanes); }

inline Vector zipLow(Vector a, Vector b) {
  const __m512i order = _mm512_set_epi32(23, 7, 22, 6, 21, 5, 20, 4, 19, 3, 18, 2, 17, 1, 16, 0);
  return {_mm512_permutex2var_ps(a.lanes, order, b.lanes)};
}
inline Vector zipHigh(Vector a, Vector b) {
  const __m512i order =
      _mm512_set_epi32(31, 15, 30, 14, 29, 13, 28, 12, 27, 11, 26, 10, 25, 9, 24, 8);
  return {_mm512_permutex2var_ps(a.lanes, order, b.lanes)};
}

}  // namespace kits::KITS_TARGET
