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
    const Box& given = spec.branches[0].box;
    isWedge_ = port_.form == Form::kVector && given.west < given.east && given.east - given.west < 180;
    west_ = {sinDegrees(given.west - port_.meridian), cosDegrees(given.west - port_.meridian)};
    east_ = {sinDegrees(given.east - port_.meridian), cosDegrees(given.east - port_.meridian)};
  }

  bool run(double* tile, const size_t* in, const size_t* out, size_t count, Context& context) const override {
    for (size_t d = 0; d < dimensionOf(port_.form); d++) copyColumn(tile + in[d], tile + out[d], count);
    if (isWedge_ && holdsAll(tile, in, count)) return true;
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
  // A vector lies between two meridians if it is on the inner side of the plane of each. That needs no angle.
  bool holdsAll(const double* tile, const size_t* in, size_t count) const {
    Narrow across = kInfinity, south = kInfinity, north = -kInfinity;
    for (size_t i = 0; i < count; i += reg::kWidth) {
      const Narrow x = Narrow::load(tile + in[0] + i), y = Narrow::load(tile + in[1] + i),
                   z = Narrow::load(tile + in[2] + i);
      across = min(min(mulAdd(y, west_.cos, x * -west_.sin), mulAdd(x, east_.sin, y * -east_.cos)), across);
      south = min(z, south);
      north = max(z, north);
    }
    return !any((across <= 0) | (south < box_.south) | (north > box_.north));
  }

  Port port_;
  bool isWedge_ = false;  // whether the points are vectors, and the box is under half the globe wide
  SinCos<double> west_{}, east_{};
  Box box_{}, world_{};
  size_t id_ = 0;
};

}  // namespace geoshift::GEOSHIFT_TARGET
