// Moves X, Y and Z by a grid of velocities east, north and up, times `factor` years
// (IOGP Guidance Note 7-2, method 1141). Domain: the grid, with its edges.
#pragma once

#include "kernels/datum/geocentric.h"
#include "kernels/grid/grid_lookup.h"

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

class VelocityGrid {
 public:
  using Group = Modest;

  explicit VelocityGrid(const StepSpec& spec)
      : grid_(spec),
        ellipsoid_(spec),
        years_(spec.inverse ? -spec["factor"] : spec["factor"]),
        // A move changes by about a millionth of its own length, so a second round is within a nanometre.
        rounds_(spec.inverse ? 2 : 1) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const Point<V> start = p;
    V outside = 0.0;
    for (int round = 0; round < rounds_; round++) {
      ellipsoid_.inverse(p);
      const auto speed = grid_.at(p.x, p.y);
      const Point<V> d =
          LocalAxes<V>(p.x, p.y).toGeocentric(speed.values[0], speed.values[1], speed.values[2]);
      p = {mulAdd(d.x, years_, start.x), mulAdd(d.y, years_, start.y), mulAdd(d.z, years_, start.z)};
      outside = speed.outside;
    }
    p.x = failUnless(outside <= kGridSlack, p.x);
  }

 private:
  GridLookup<3, 2> grid_;
  Geocentric ellipsoid_;
  double years_;
  int rounds_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
