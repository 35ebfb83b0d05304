// Equal-area maps of the world. Mollweide's and Eckert's are on a sphere: Snyder (1987), chapters 31 and
// 32. Their auxiliary angle is held as its distance ε from the pole, so that no digits are lost there.
//
// The cap of the globe above latitude φ is the share 1 - sin φ of a hemisphere. Each map makes its own cap,
// above the parallel at ε, the same share. So ε solves cap(ε) = 1 - sin |φ|, where
//
//   Mollweide:  cap(ε) = 2 (ε - sin ε cos ε) / π
//   Eckert IV:  cap(ε) = 2 (ε - sin ε cos ε + 2 (1 - cos ε)) / (4 + π)
//   Eckert VI:  cap(ε) = 2 (ε + 1 - cos ε) / (2 + π)
#pragma once

#include "kernels/world/pseudocylindrical.h"

namespace geoshift::GEOSHIFT_TARGET {

// What the three equations need of an angle ε from 0 to 90 degrees.
template <class V>
struct Auxiliary {
  V angle;         // in radians
  V sin, versine;  // the versine is 1 - cos ε
  V segment;       // ε - sin ε cos ε, the area of the unit circle's segment
};

template <class V>
GEOSHIFT_INLINE Auxiliary<V> auxiliaryAt(const V& angle) {
  // With h = ε / 2, series give h - sin h and 1 - cos h, which a subtraction would leave with few digits.
  const V half = angle * 0.5, z = half * half;
  const V halfExcess = -(half * z) * horner(z, kSine), halfSine = half - halfExcess,
          halfVersine = z * mulAdd(-z, horner(z, kCosine), 0.5);
  const V sine = halfSine * (2 - halfVersine - halfVersine), versine = 2 * halfSine * halfSine;
  return {angle, sine, versine, mulAdd(sine, versine, 2 * mulAdd(halfSine, halfVersine, halfExcess))};
}

// `Map` gives the area of the cap above a parallel, as a share of the hemisphere, and its first two
// derivatives by ε.
template <class Map>
class AuxiliaryParallels {
 public:
  using Group = Modest;

  explicit AuxiliaryParallels(const Setup& /*setup*/) {}

  template <class V>
  static GEOSHIFT_INLINE Parallel<V> at(const V& latitude) {
    const V half = sinCosOctant(mulAdd(abs(latitude), -0.5, 45)).sin, cap = 2 * half * half;
    Auxiliary<V> e = auxiliaryAt(Map::guess(cap));
    // The guess has five digits. Halley's method triples them, and its step is so short that a series takes
    // it: step = residual cap' / (cap'² + residual cap'' / 2).
    const V residual = cap - Map::cap(e), slope = Map::slope(e);
    const V step = residual * slope / max(V(1e-300), mulAdd(residual * 0.5, Map::curve(e), slope * slope));
    const V cosine = 1 - e.versine, stepVersine = step * step * 0.5;
    e = {e.angle + step, mulAdd(cosine, step, mulAdd(-e.sin, stepVersine, e.sin)),
         mulAdd(e.sin, step, mulAdd(cosine, stepVersine, e.versine)), e.segment};
    const V y = select(equal(latitude, 0), 0, Map::northing(e));
    return {latitude, flipSign(y, latitude), Map::width(e)};
  }

  template <class V>
  static GEOSHIFT_INLINE Parallel<V> find(const V& y) {
    const Auxiliary<V> e = Map::atNorthing(abs(y));
    const V cap = clamp(Map::cap(e), 0, 1);
    return {flipSign(latitudeDegrees(1 - cap, sqrt(cap * (2 - cap))), y), y, Map::width(e)};
  }
};

template <class V>
GEOSHIFT_INLINE Auxiliary<V> auxiliaryWithCosine(const V& cosine) {
  const SinCos<V> theta = withSine(cosine);
  const V angle = quadrantAngle(theta.cos, theta.sin, kPi);
  return {angle, theta.cos, 1 - theta.sin, mulAdd(-theta.sin, theta.cos, angle)};
}

struct Mollweide {
  static constexpr double kHeight = 1.4142135623730951;  // √2
  // Each guess interpolates the solution at Chebyshev's nodes, to within 5e-6 of its size.
  static constexpr double kGuess[] = {1.33067159,   0.156928093,   0.0500348655, 0.00544237224,
                                      0.0427346971, -0.0381940351, 0.0231751698};

  template <class V>
  static GEOSHIFT_INLINE V guess(const V& cap) {
    const V root = select(cap > 0, exp(logRatio(cap, V(1)) * (1.0 / 3)), 0);
    return root * horner(root * root, kGuess);
  }
  template <class V>
  static GEOSHIFT_INLINE V cap(const Auxiliary<V>& e) {
    return e.segment * (2 / kPi);
  }
  template <class V>
  static GEOSHIFT_INLINE V slope(const Auxiliary<V>& e) {
    return e.sin * e.sin * (4 / kPi);
  }
  template <class V>
  static GEOSHIFT_INLINE V curve(const Auxiliary<V>& e) {
    return e.sin * (1 - e.versine) * (8 / kPi);
  }
  template <class V>
  static GEOSHIFT_INLINE V width(const Auxiliary<V>& e) {
    return e.sin * (2 * kHeight / kPi);
  }
  template <class V>
  static GEOSHIFT_INLINE V northing(const Auxiliary<V>& e) {
    return (1 - e.versine) * kHeight;
  }
  template <class V>
  static GEOSHIFT_INLINE Auxiliary<V> atNorthing(const V& y) {
    return auxiliaryWithCosine(y * (1 / kHeight));
  }
};

struct EckertIV {
  static constexpr double kHeight = 1.3265004281770023;  // 2 √(π / (4 + π))
  static constexpr double kGuess[] = {1.8896472,   -1.18896898, 2.11821383,  -3.54890664, 5.58531745,
                                      -6.66034207, 5.40557104,  -2.57898568, 0.549251648};

  template <class V>
  static GEOSHIFT_INLINE V guess(const V& cap) {
    const V root = sqrt(cap);
    return root * horner(root, kGuess);
  }
  template <class V>
  static GEOSHIFT_INLINE V cap(const Auxiliary<V>& e) {
    return mulAdd(e.versine, 2, e.segment) * (2 / (4 + kPi));
  }
  template <class V>
  static GEOSHIFT_INLINE V slope(const Auxiliary<V>& e) {
    return e.sin * (e.sin + 1) * (4 / (4 + kPi));
  }
  template <class V>
  static GEOSHIFT_INLINE V curve(const Auxiliary<V>& e) {
    return mulAdd(e.sin, 2, 1) * (1 - e.versine) * (4 / (4 + kPi));
  }
  template <class V>
  static GEOSHIFT_INLINE V width(const Auxiliary<V>& e) {
    return (e.sin + 1) * (kHeight / kPi);
  }
  template <class V>
  static GEOSHIFT_INLINE V northing(const Auxiliary<V>& e) {
    return (1 - e.versine) * kHeight;
  }
  template <class V>
  static GEOSHIFT_INLINE Auxiliary<V> atNorthing(const V& y) {
    return auxiliaryWithCosine(y * (1 / kHeight));
  }
};

struct EckertVI {
  static constexpr double kScale = 0.4410127717245515;  // 1 / √(2 + π)
  static constexpr double kGuess[] = {2.5707912,  -3.30299977, 8.41914698, -23.8797956,
                                      65.5377063, -152.618833, 276.331084, -367.132802,
                                      340.869041, -207.822608, 74.444739,  -11.8446735};

  template <class V>
  static GEOSHIFT_INLINE V guess(const V& cap) {
    return cap * horner(cap, kGuess);
  }
  template <class V>
  static GEOSHIFT_INLINE V cap(const Auxiliary<V>& e) {
    return (e.angle + e.versine) * (2 / (2 + kPi));
  }
  template <class V>
  static GEOSHIFT_INLINE V slope(const Auxiliary<V>& e) {
    return (e.sin + 1) * (2 / (2 + kPi));
  }
  template <class V>
  static GEOSHIFT_INLINE V curve(const Auxiliary<V>& e) {
    return (1 - e.versine) * (2 / (2 + kPi));
  }
  template <class V>
  static GEOSHIFT_INLINE V width(const Auxiliary<V>& e) {
    return (e.sin + 1) * kScale;
  }
  template <class V>
  static GEOSHIFT_INLINE V northing(const Auxiliary<V>& e) {
    return mulAdd(e.angle, -2, kPi) * kScale;
  }
  template <class V>
  static GEOSHIFT_INLINE Auxiliary<V> atNorthing(const V& y) {
    const V angle = mulAdd(y, -0.5 / kScale, kPi / 2);
    return auxiliaryAt(failUnless(angle >= -kEdgeSlack, max(V(0), angle)));
  }
};

}  // namespace geoshift::GEOSHIFT_TARGET
