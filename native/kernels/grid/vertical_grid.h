// Adds a multiple of a grid's value to the height, as a geoid model or a change of vertical datum does.
// Domain: the cells of the grid that have data.
#pragma once

#include "kernels/grid/grid_lookup.h"

namespace geoshift::GEOSHIFT_TARGET {

template <size_t Taps>
class VerticalGrid {
 public:
  using Group = std::conditional_t<Taps == 2, Wide, Uncommon>;

  explicit VerticalGrid(const StepSpec& spec)
      : grid_(spec), factor_(spec.inverse ? -spec["factor"] : spec["factor"]) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    p.x = wrapLongitude(p.x);
    p.y = checkedLatitude(p.y);
    const auto offset = grid_.at(p.x, p.y);
    p.z = failUnless(offset.outside <= kGridSlack, mulAdd(offset.values[0], factor_, p.z));
  }

 private:
  GridLookup<1, Taps> grid_;
  double factor_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
