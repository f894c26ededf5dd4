// The vector operations that the kernels are written in, as plain C++ for any processor.
#define KITS_TARGET plain

namespace kits::KITS_TARGET {

constexpr int kLanes = 4;
// One tile of a product, down and across: as large as leaves all of its sums in registers.
constexpr int kProductRows = 6, kProductVectors = 2;

struct Vector {
  float lanes[kLanes];
};

template <class LaneAt>
inline Vector vectorOf(LaneAt laneAt) {
  return {{laneAt(0), laneAt(1), laneAt(2), laneAt(3)}};
}

inline Vector broadcast(float value) { return {{value, value, value, value}}; }
inline Vector load(const float* from) { return {{from[0], from[1], from[2], from[3]}}; }
inline void store(float* to, Vector a) {
  for (int i = 0; i < kLanes; i++) to[i] = a.lanes[i];
}

inline Vector operator+(Vector a, Vector b) {
  return vectorOf([&](int i) { return a.lanes[i] + b.lanes[i]; });
}
inline Vector operator-(Vector a, Vector b) {
  return vectorOf([&](int i) { return a.lanes[i] - b.lanes[i]; });
}
inline Vector operator*(Vector a, Vector b) {
  return vectorOf([&](int i) { return a.lanes[i] * b.lanes[i]; });
}
inline Vector multiplyAdd(Vector a, Vector b, Vector c) { return a * b + c; }
// NaN stays NaN, so that a diverged model is noticed.
inline Vector relu(Vector a) {
  return vectorOf([&](int i) { return a.lanes[i] < 0 ? 0 : a.lanes[i]; });
}
inline Vector ifGreater(Vector a, Vector b, Vector yes, Vector no) {
  return vectorOf([&](int i) { return a.lanes[i] > b.lanes[i] ? yes.lanes[i] : no.lanes[i]; });
}

inline float sumOf(Vector a) { return (a.lanes[0] + a.lanes[2]) + (a.lanes[1] + a.lanes[3]); }
inline float largestOf(Vector a) {
  float largest = a.lanes[0];
  for (float lane : a.lanes) largest = lane > largest ? lane : largest;
  return largest;
}

// The lower, or upper, halves of a and b, lane by lane in turn.
inline Vector zipLow(Vector a, Vector b) {
  return {{a.lanes[0], b.lanes[0], a.lanes[1], b.lanes[1]}};
}
inline Vector zipHigh(Vector a, Vector b) {
  return {{a.lanes[2], b.lanes[2], a.lanes[3], b.lanes[3]}};
}

}  // namespace kits::KITS_TARGET

#include "../arithmetic/kernels.h"
