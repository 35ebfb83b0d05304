// Translates X, Y and Z by a grid in longitude and latitude (IOGP Guidance Note 7-2, method 1087).
// The grid is laid out on the side of the source, or with `atTarget` on that of the result.
// Domain: the grid, with its edges.
#pragma once

#include "kernels/datum/geocentric.h"
#include "kernels/grid/grid_lookup.h"

namespace geoshift::GEOSHIFT_TARGET {

class GeocentricGrid {
 public:
  using Group = Uncommon;

  explicit GeocentricGrid(const StepSpec& spec)
      : grid_(spec),
        ellipsoid_(spec),
        factor_(spec.inverse ? -spec["factor"] : spec["factor"]),
        // Translations change by under a part in 1,000 of the distance, so each round gains three digits.
        rounds_((spec["atTarget"] != 0) == spec.inverse ? 1 : 4) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const Point<V> start = p;
    V outside = 0.0;
    for (int round = 0; round < rounds_; round++) {
      ellipsoid_.inverse(p);
      const auto shift = grid_.at(p.x, p.y);
      p = {mulAdd(shift.values[0], factor_, start.x), mulAdd(shift.values[1], factor_, start.y),
           mulAdd(shift.values[2], factor_, start.z)};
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

}  // namespace geoshift::GEOSHIFT_TARGET
