// Geocentric latitude, the angle at the centre of the body: its tangent is the geodetic one's times
// `squash`, which is (b / a)^2. Snyder (1987), equation 3-28. Domain: the globe.
#pragma once

#include "kernels/projection.h"
#include "math/sphere.h"

namespace geoshift::GEOSHIFT_TARGET {

class GeocentricLatitude {
 public:
  explicit GeocentricLatitude(const StepSpec& spec) : squash_(spec["squash"]) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const SinCos<V> phi = sinCosLatitude(checkedLatitude(p.y));
    p.y = bearingDegrees(phi.sin * squash_, phi.cos);
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    const SinCos<V> phi = sinCosLatitude(checkedLatitude(p.y));
    p.y = bearingDegrees(phi.sin, phi.cos * squash_);
  }

 private:
  double squash_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
