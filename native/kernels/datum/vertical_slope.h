// Adds an offset and a tilt to the height (IOGP Guidance Note 7-2, method 1046). `east` and `north` are
// metres of height for each degree from the origin; that along a parallel shrinks with its cosine.
#pragma once

#include "math/trigonometry.h"
#include "pipeline/kernel_step.h"

namespace geoshift::GEOSHIFT_TARGET {

class VerticalSlope {
 public:
  using Group = Uncommon;

  explicit VerticalSlope(const StepSpec& spec)
      : longitude_(spec["longitude"]),
        latitude_(spec["latitude"]),
        offset_(spec["offset"]),
        east_(spec["east"]),
        north_(spec["north"]),
        sign_(spec.inverse ? -1 : 1) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    p.x = wrapLongitude(p.x);
    p.y = checkedLatitude(p.y);
    const V along = wrapLongitude(p.x - longitude_) * sinCosLatitude(p.y).cos;
    const V change = mulAdd(along, east_, mulAdd(p.y - latitude_, north_, offset_));
    p.z = mulAdd(change, sign_, p.z);
  }

 private:
  double longitude_, latitude_, offset_, east_, north_, sign_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
