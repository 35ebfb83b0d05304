// Moves X, Y and Z by a grid of velocities east, north and up, times `factor` years
// (IOGP Guidance Note 7-2, method 1141). Domain: the grid, with its edges.
#pragma once

#include "kernels/grid/geocentric_grid.h"

namespace geoshift::GEOSHIFT_TARGET {

// The directions east, north and up at a longitude and latitude.
template <class V>
struct LocalAxes {
  SinCos<V> lambda, phi;

  GEOSHIFT_INLINE LocalAxes(const V& longitude, const V& latitude)
      : lambda(sinCosDegrees(longitude)), phi(sinCosLatitude(latitude)) {}

  GEOSHIFT_INLINE Point<V> toGeocentric(const V& east, const V& north, const V& up) const {
    const V outward = mulAdd(up, phi.cos, -north * phi.sin);
    return {mulAdd(outward, lambda.cos, -east * lambda.sin), mulAdd(outward, lambda.sin, east * lambda.cos),
            mulAdd(up, phi.sin, north * phi.cos)};
  }

  GEOSHIFT_INLINE V eastOf(const Point<V>& d) const { return mulAdd(d.y, lambda.cos, -d.x * lambda.sin); }

  GEOSHIFT_INLINE V northOf(const Point<V>& d) const {
    return mulAdd(d.z, phi.cos, -mulAdd(d.x, lambda.cos, d.y * lambda.sin) * phi.sin);
  }
};

class VelocityGrid : public GridTranslation<LocalAxes> {
 public:
  using Group = Modest;

  // A move changes by about a millionth of its own length, so a second round is within a nanometre.
  explicit VelocityGrid(const StepSpec& spec) : GridTranslation(spec, spec.inverse ? 2 : 1) {}
};

}  // namespace geoshift::GEOSHIFT_TARGET
