// Four floats in a NEON register. targets/plain.cc says what each operation means.
#define KITS_TARGET neon

#include <arm_neon.h>

namespace kits::KITS_TARGET {

constexpr int kLanes = 4;
constexpr int kProductRows = 6, kProductVectors = 4;

struct Vector {
  float32x4_t lanes;
};

inline Vector broadcast(float value) { return {vdupq_n_f32(value)}; }
inline Vector load(const float* from) { return {vld1q_f32(from)}; }
inline void store(float* to, Vector a) { vst1q_f32(to, a.lanes); }

inline Vector operator+(Vector a, Vector b) { return {vaddq_f32(a.lanes, b.lanes)}; }
inline Vector operator-(Vector a, Vector b) { return {vsubq_f32(a.lanes, b.lanes)}; }
inline Vector operator*(Vector a, Vector b) { return {vmulq_f32(a.lanes, b.lanes)}; }
inline Vector multiplyAdd(Vector a, Vector b, Vector c) {
  return {vfmaq_f32(c.lanes, a.lanes, b.lanes)};
}
inline Vector relu(Vector a) { return {vmaxq_f32(vdupq_n_f32(0), a.lanes)}; }
inline Vector ifGreater(Vector a, Vector b, Vector yes, Vector no) {
  return {vbslq_f32(vcgtq_f32(a.lanes, b.lanes), yes.lanes, no.lanes)};
}

inline float sumOf(Vector a) { return vaddvq_f32(a.lanes); }
inline float largestOf(Vector a) { return vmaxvq_f32(a.lanes); }

inline Vector zipLow(Vector a, Vector b) { return {vzip1q_f32(a.lanes, b.lanes)}; }
inline Vector zipHigh(Vector a, Vector b) { return {vzip2q_f32(a.lanes, b.lanes)}; }

}  // namespace kits::KITS_TARGET

#include "../arithmetic/kernels.h"
