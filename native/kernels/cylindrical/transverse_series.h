// Transverse Mercator by the series in longitude (Thomas, 1952; Snyder, 1987, chapter 8), to the eighth
// power, which is what PROJ's +approx asks for. It is a millimetre from the true map at about 6 degrees.
// Domain: within 90 degrees of the central meridian.
#pragma once

#include "kernels/projection.h"

namespace geoshift::GEOSHIFT_TARGET {

class TransverseSeries {
 public:
  using Group = Uncommon;

  explicit TransverseSeries(const Setup& setup)
      : arc_(setup.shape), e2_(setup.shape.e2), second_(e2_ / (1 - e2_)) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const SinCos<V> phi = sinCosLatitude(p.y);
    const V lambda = failUnless(abs(p.x) <= 90, p.x) * kRadiansPerDegree, a = lambda * phi.cos, aa = a * a;
    const V t = squaredTangent(phi), c = phi.cos * phi.cos * second_;
    const V east = a / sqrt(mulAdd(phi.sin * -e2_, phi.sin, 1));
    const V x7 = mulAdd(mulAdd(179 - t, t, -479), t, 61), y8 = mulAdd(mulAdd(543 - t, t, -3111), t, 1385);
    const V x5 = mulAdd(t - 18, t, 5) + c * mulAdd(t, -58, 14),
            y6 = mulAdd(t - 58, t, 61) + c * mulAdd(t, -330, 270);
    const V x3 = 1 - t + c, y4 = mulAdd(c, mulAdd(c, 4, 9), 5 - t);
    p.x = east * mulAdd(aa * (1.0 / 6), mulAdd(aa * (1.0 / 20), mulAdd(aa * (1.0 / 42), x7, x5), x3), 1);
    const V curve = mulAdd(aa * (1.0 / 12), mulAdd(aa * (1.0 / 30), mulAdd(aa * (1.0 / 56), y8, y6), y4), 1);
    p.y = mulAdd(phi.sin * east * lambda * 0.5, curve, arc_.at(p.y, phi));
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    const V foot = arc_.latitudeAt(p.y);
    const SinCos<V> phi = sinCosLatitude(foot);
    const V w = mulAdd(phi.sin * -e2_, phi.sin, 1), d = p.x * sqrt(w), dd = d * d,
            cos = max(V(1e-30), phi.cos);
    const V t = squaredTangent(phi), c = phi.cos * phi.cos * second_;
    const V y8 = mulAdd(mulAdd(mulAdd(t, 1575, 4095), t, 3633), t, 1385),
            x7 = mulAdd(mulAdd(mulAdd(t, 720, 1320), t, 662), t, 61);
    const V y6 = mulAdd(mulAdd(t, 45, mulAdd(c, -252, 90)), t, mulAdd(c, 46, 61));
    const V x5 = mulAdd(mulAdd(t, 24, mulAdd(c, 8, 28)), t, mulAdd(c, 6, 5));
    const V y4 = mulAdd(t, mulAdd(c, -9, 3), mulAdd(c, mulAdd(c, -4, 1), 5)), x3 = mulAdd(t, 2, 1 + c);
    const V curve =
        mulAdd(dd * (-1.0 / 12), mulAdd(dd * (-1.0 / 30), mulAdd(dd * (-1.0 / 56), y8, y6), y4), 1);
    const V across =
        d * mulAdd(dd * (-1.0 / 6), mulAdd(dd * (-1.0 / 20), mulAdd(dd * (-1.0 / 42), x7, x5), x3), 1) / cos *
        kDegreesPerRadian;
    p.y =
        checkedLatitude(mulAdd(w * phi.sin / cos * dd * (-0.5 * kDegreesPerRadian / (1 - e2_)), curve, foot));
    p.x = failUnless(abs(across) <= 90, across);
  }

 private:
  template <class V>
  static GEOSHIFT_INLINE V squaredTangent(const SinCos<V>& phi) {
    return select(phi.cos > 1e-10, phi.sin * phi.sin / (phi.cos * phi.cos), 0);
  }

  MeridianArc arc_;
  double e2_, second_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
