// AVX-512 with the layers' products in bfloat16. A lane then holds a pair of 16-bit values.
#define KITS_TARGET avx512_bfloat16
#define KITS_BFLOAT16
#include "avx512.h"

namespace kits::KITS_TARGET {

// a0 a1 … a15 b0 b1 … b15, each rounded to the nearest bfloat16.
inline Vector roundInOrder(Vector a, Vector b) {
  return {_mm512_castsi512_ps((__m512i)_mm512_cvtne2ps_pbh(b.lanes, a.lanes))};
}

// a0 b0 a1 b1 … a15 b15, likewise.
inline Vector roundInPairs(Vector a, Vector b) {
  alignas(64) static constexpr short kOrder[] = {0,  16, 1,  17, 2,  18, 3,  19, 4,  20, 5,
                                                 21, 6,  22, 7,  23, 8,  24, 9,  25, 10, 26,
                                                 11, 27, 12, 28, 13, 29, 14, 30, 15, 31};
  const __m512i inOrder = _mm512_castps_si512(roundInOrder(a, b).lanes);
  return {_mm512_castsi512_ps(_mm512_permutexvar_epi16(_mm512_load_si512(kOrder), inOrder))};
}

// Adds the dot product of each lane's two pairs to c, in 32 bits.
inline Vector multiplyAddPairs(Vector a, Vector b, Vector c) {
  return {_mm512_dpbf16_ps(c.lanes, (__m512bh)_mm512_castps_si512(a.lanes),
                           (__m512bh)_mm512_castps_si512(b.lanes))};
}

}  // namespace kits::KITS_TARGET

#include "../arithmetic/kernels.h"
