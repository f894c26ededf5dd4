// Eight floats in an AVX2 register. targets/plain.cc says what each operation means.
#define KITS_TARGET avx2

#include <immintrin.h>

namespace kits::KITS_TARGET {

constexpr int kLanes = 8;
constexpr int kProductRows = 6, kProductVectors = 2;

struct Vector {
  __m256 lanes;
};

inline Vector broadcast(float value) { return {_mm256_set1_ps(value)}; }
inline Vector load(const float* from) { return {_mm256_loadu_ps(from)}; }
inline void store(float* to, Vector a) { _mm256_storeu_ps(to, a.lanes); }

inline Vector operator+(Vector a, Vector b) { return {_mm256_add_ps(a.lanes, b.lanes)}; }
inline Vector operator-(Vector a, Vector b) { return {_mm256_sub_ps(a.lanes, b.lanes)}; }
inline Vector operator*(Vector a, Vector b) { return {_mm256_mul_ps(a.lanes, b.lanes)}; }
inline Vector multiplyAdd(Vector a, Vector b, Vector c) {
  return {_mm256_fmadd_ps(a.lanes, b.lanes, c.lanes)};
}
inline Vector relu(Vector a) { return {_mm256_max_ps(_mm256_setzero_ps(), a.lanes)}; }
inline Vector ifGreater(Vector a, Vector b, Vector yes, Vector no) {
  return {_mm256_blendv_ps(no.lanes, yes.lanes, _mm256_cmp_ps(a.lanes, b.lanes, _CMP_GT_OQ))};
}

inline float sumOf(Vector a) {
  const __m128 four =
      _mm_add_ps(_mm256_castps256_ps128(a.lanes), _mm256_extractf128_ps(a.lanes, 1));
  const __m128 two = _mm_add_ps(four, _mm_movehl_ps(four, four));
  return _mm_cvtss_f32(_mm_add_ss(two, _mm_movehdup_ps(two)));
}
inline float largestOf(Vector a) {
  const __m128 four =
      _mm_max_ps(_mm256_castps256_ps128(a.lanes), _mm256_extractf128_ps(a.lanes, 1));
  const __m128 two = _mm_max_ps(four, _mm_movehl_ps(four, four));
  return _mm_cvtss_f32(_mm_max_ss(two, _mm_movehdup_ps(two)));
}

inline Vector zipLow(Vector a, Vector b) {
  return {_mm256_permute2f128_ps(_mm256_unpacklo_ps(a.lanes, b.lanes),
                                 _mm256_unpackhi_ps(a.lanes, b.lanes), 0x20)};
}
inline Vector zipHigh(Vector a, Vector b) {
  return {_mm256_permute2f128_ps(_mm256_unpacklo_ps(a.lanes, b.lanes),
                                 _mm256_unpackhi_ps(a.lanes, b.lanes), 0x31)};
}

}  // namespace kits::KITS_TARGET

#include "../arithmetic/kernels.h"
