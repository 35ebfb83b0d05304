// Hands every point on as it is, and counts those outside a box. The points come as longitude and latitude,
// or through a port.
#pragma once

#include "pipeline/route.h"

namespace geoshift::GEOSHIFT_TARGET {

class Watch final : public Step {
 public:
  explicit Watch(const StepSpec& spec) : port_(spec, "source") {
    const size_t dimension = dimensionOf(port_.form);
    spec.require(spec.sourceDimension == dimension && spec.targetDimension == dimension, "wrong dimensions");
    spec.require(spec.branches.size() == 1, "it takes one box");
    box_ = port_.convert(spec.branches[0].box);
    world_ = port_.convert({-180, -90, 180, 90});
    id_ = spec.branches[0].id;
  }

  bool run(double* tile, const size_t* in, const size_t* out, size_t count, Context& context) const override {
    for (size_t d = 0; d < dimensionOf(port_.form); d++) copyColumn(tile + in[d], tile + out[d], count);
    const Places places(port_.form, tile, in, count);
    PointSet outside = PointSet::firstOf(context.points).without(places.within(box_));
    if (outside.isEmpty()) return true;
    if (context.outcome == nullptr) return false;
    // A point that is missing, or off the globe, is nowhere.
    outside = (outside & places.within(world_)).without({{context.standIns[0], context.standIns[1]}});
    if (!outside.isEmpty()) context.outcome->count(id_, outside.size());
    return true;
  }

 private:
  Port port_;
  Box box_{}, world_{};
  size_t id_ = 0;
};

}  // namespace geoshift::GEOSHIFT_TARGET
