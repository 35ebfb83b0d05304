// Angles. They are reduced in degrees, where that is exact, and then go through short polynomials
// from scripts/fit-polynomials.mjs. Errors: sine and cosine 2 ULP, arctangent 3 ULP (4 in degrees).
#pragma once

#include "math/polynomial.h"

namespace geoshift::GEOSHIFT_TARGET {

inline constexpr double kSine[] = {-0.16666666666666666,    0.008333333333330948,   -0.00019841269836758574,
                                   0.000002755731610255244, -2.5051131845003624e-8, 1.5918129294866608e-10};
inline constexpr double kCosine[] = {0.041666666666666664,   -0.0013888888888887398, 0.00002480158729876569,
                                     -2.7557317271729793e-7, 2.08761462684032e-9,    -1.1382632425521717e-11};
inline constexpr double kArctangent[] = {-0.3333333333333333,  0.1999999999999552,   -0.14285714284666542,
                                         0.11111111015256361,  -0.09090904578123903, 0.07692183190826087,
                                         -0.06664511447381948, 0.0585814891280221,   -0.0508544973794026,
                                         0.03923165829558718,  -0.01917688711906225};

template <class V>
struct SinCos {
  V sin, cos;
};

// For |degrees| <= 45.
template <class V>
GEOSHIFT_INLINE SinCos<V> sinCosOctant(const V& degrees) {
  const V x = degrees * kRadiansPerDegree, z = x * x;
  return {mulAdd(x * z, horner(z, kSine), x), mulAdd(z, mulAdd(z, horner(z, kCosine), -0.5), 1)};
}

// For |degrees| <= 90. Exact at the poles.
template <class V>
GEOSHIFT_INLINE SinCos<V> sinCosLatitude(const V& degrees) {
  const V size = abs(degrees), rest = 90 - size;
  const auto steep = rest < size;
  const SinCos<V> r = sinCosOctant(min(rest, size));
  return {flipSign(select(steep, r.cos, r.sin), degrees), select(steep, r.sin, r.cos)};
}

// For |degrees| < 2^46. Exact at multiples of 90. A zero sine has the sign of the angle, so that
// atan2 tells +180 from -180 afterwards.
template <class V>
GEOSHIFT_INLINE SinCos<V> sinCosDegrees(const V& degrees) {
  const V size = abs(degrees);
  // Longitudes are mostly near their central meridian. The bits are the same either way.
  const bool reduces = any(size > 44);
  V quadrant = kRounder, rest = size;
  if (reduces) {
    quadrant = mulAdd(size, 1.0 / 90, kRounder);
    rest = mulAdd(quadrant - kRounder, -90, size);
  }
  const SinCos<V> r = sinCosOctant(rest);
  // With two returns, GCC would copy the result through memory in halves, and stall on reading it back.
  V sin = r.sin, cos = r.cos;
  if (reduces) {
    const auto odd = lowBit(quadrant);
    const V sign = secondBitToSign(quadrant);
    sin = bitXor(select(odd, r.cos, r.sin), sign) + 0.0;
    cos = bitXor(select(odd, -r.sin, r.cos), sign);
  }
  return {flipSign(sin, degrees), cos};
}

inline constexpr double kTanEighth = 0.41421356237309503;

// Radians, for |t| <= kTanEighth.
template <class V>
GEOSHIFT_INLINE V smallArctangent(const V& t) {
  const V z = t * t;
  return mulAdd(t * z, splitHorner(z, kArctangent), t);
}

// The angle of (x, y) for x, y >= 0, in the unit of which a half turn is `halfTurn`; 0 at the origin.
template <class V>
GEOSHIFT_INLINE V quadrantAngle(const V& y, const V& x, double halfTurn) {
  // Turn by 0, 45 or 90 degrees, whichever leaves less than 22.5, so that one division serves.
  const auto flat = y <= x * kTanEighth;
  const auto steep = x < y * kTanEighth;
  const V t =
      select(flat, y, select(steep, -x, y - x)) / max(V(0x1p-1074), select(flat, x, select(steep, y, y + x)));
  const V turn = select(flat, 0, select(steep, halfTurn / 2, halfTurn / 4));
  return mulAdd(smallArctangent(t), halfTurn / kPi, turn);
}

template <class V>
GEOSHIFT_INLINE V fullAngle(const V& y, const V& x, double halfTurn) {
  const V angle = quadrantAngle(abs(y), abs(x), halfTurn);
  return flipSign(select(x < 0, halfTurn - angle, angle), y);
}

template <class V>
GEOSHIFT_INLINE V atan2Radians(const V& y, const V& x) {
  return fullAngle(y, x, kPi);
}

template <class V>
GEOSHIFT_INLINE V atan2Degrees(const V& y, const V& x) {
  return fullAngle(y, x, 180);
}

// The same bits, and quicker where the angle is mostly under 22.5 degrees.
template <class V>
GEOSHIFT_INLINE V bearingDegrees(const V& y, const V& x) {
  if (any(!(abs(y) <= x * kTanEighth))) return atan2Degrees(y, x);
  return flipSign(smallArctangent(abs(y) / max(V(0x1p-1074), x)) * (180 / kPi), y);
}

// For x >= 0.
template <class V>
GEOSHIFT_INLINE V latitudeDegrees(const V& y, const V& x) {
  return flipSign(quadrantAngle(abs(y), x, 180), y);
}

GEOSHIFT_NOINLINE inline void dropWholeTurns(double* degrees, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (std::fabs(degrees[i]) > 0x1p40) degrees[i] = std::fmod(degrees[i], 360);
  }
}

// Degrees. Files hold values such as 180.00000000000006, which are on the edge and not past it.
inline constexpr double kAngleSlack = 1e-9;

// NaN for a latitude that is beyond a pole by more than rounding.
template <class V>
GEOSHIFT_INLINE V checkedLatitude(const V& degrees) {
  if (!any(abs(degrees) > 90)) return degrees;
  return failUnless(abs(degrees) <= 90 + kAngleSlack, clamp(degrees, -90, 90));
}

// Brings any finite longitude within ±180, exactly. Both ends keep their sign, and so
// does what is within `slack` of them.
template <class V>
GEOSHIFT_INLINE V wrapLongitude(const V& degrees, double slack = kAngleSlack) {
  if (!any(abs(degrees) > 180)) return degrees;
  V x = degrees;
  if (any(abs(x) > 0x1p40)) [[unlikely]] {
    double values[V::kSize];
    x.store(values);
    dropWholeTurns(values, V::kSize);
    x = V::load(values);
  }
  x = mulAdd(nearest(x * (1.0 / 360)), -360, x);
  return select(abs(degrees) > 180 + slack, select(abs(x) > 180, x - flipSign(360, x), x),
                clamp(degrees, -180, 180));
}

}  // namespace geoshift::GEOSHIFT_TARGET
