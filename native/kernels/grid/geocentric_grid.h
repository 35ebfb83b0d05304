// Translates X, Y and Z by a grid in longitude and latitude (IOGP Guidance Note 7-2, method 1087).
// The grid is laid out on the side of the source, or with `atTarget` on that of the result.
// Domain: the grid, with its edges.
#pragma once

#include "kernels/datum/geocentric.h"
#include "kernels/grid/grid_lookup.h"

namespace geoshift::GEOSHIFT_TARGET {

// Adds a grid's values, times `factor`, to X, Y and Z. `Axes` turns them into X, Y and Z at a longitude and
// latitude. Each round after the first reads the grid at the last result.
template <template <class> class Axes>
class GridTranslation {
 public:
  GridTranslation(const StepSpec& spec, int rounds)
      : grid_(spec),
        ellipsoid_(spec),
        factor_(spec.inverse ? -spec["factor"] : spec["factor"]),
        rounds_(rounds) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const Point<V> start = p;
    V outside = 0.0;
    for (int round = 0; round < rounds_; round++) {
      ellipsoid_.inverse(p);
      const auto shift = grid_.at(p.x, p.y);
      const Point<V> d = Axes<V>(p.x, p.y).toGeocentric(shift.values[0], shift.values[1], shift.values[2]);
      p = {mulAdd(d.x, factor_, start.x), mulAdd(d.y, factor_, start.y), mulAdd(d.z, factor_, start.z)};
      outside = shift.outside;
    }
    p.x = failUnless(outside <= kGridSlack, p.x);
  }

 private:
  GridLookup<3, 2> grid_;
  Geocentric ellipsoid_;
  double factor_;
  int rounds_;
};

// The directions of X, Y and Z, which are the same everywhere.
template <class V>
struct GeocentricAxes {
  GEOSHIFT_INLINE GeocentricAxes(const V& /*longitude*/, const V& /*latitude*/) {}
  GEOSHIFT_INLINE Point<V> toGeocentric(const V& x, const V& y, const V& z) const { return {x, y, z}; }
};

class GeocentricGrid : public GridTranslation<GeocentricAxes> {
 public:
  using Group = Uncommon;

  // Translations change by under a part in 1,000 of the distance, so each round gains three digits.
  explicit GeocentricGrid(const StepSpec& spec)
      : GridTranslation(spec, (spec["atTarget"] != 0) == spec.inverse ? 1 : 4) {}
};

}  // namespace geoshift::GEOSHIFT_TARGET
