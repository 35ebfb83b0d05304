// A thin-plate spline: Bookstein (1989), "Principal warps". Each ordinate is a plane plus, for each
// knot, a weight times s ln s, where s is the squared distance to the knot. The inverse is by Newton's
// method from the plane's inverse; it fails a point that does not settle.
#pragma once

#include <array>
#include <vector>

#include "math/exponential.h"
#include "pipeline/kernel_step.h"

namespace geoshift::GEOSHIFT_TARGET {

class ThinPlate {
 public:
  explicit ThinPlate(const StepSpec& spec) {
    const double count = spec["count"];
    spec.require(count >= 1 && count <= 1e6, "the number of knots is out of range");
    const auto knots = spec.table("knots", 4 * static_cast<size_t>(count));
    for (size_t at = 0; at < knots.size(); at += 4) {
      knots_.push_back({knots[at], knots[at + 1], knots[at + 2], knots[at + 3]});
    }
    const auto frame = spec.table("frame", 3), plane = spec.table("plane", 6);
    centreX_ = frame[0];
    centreY_ = frame[1];
    radius_ = frame[2];
    x_ = {plane[0], plane[1], plane[2]};
    y_ = {plane[3], plane[4], plane[5]};
  }

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const V u = (p.x - centreX_) * (1 / radius_), v = (p.y - centreY_) * (1 / radius_);
    V x = mulAdd(u, x_.perU, v * x_.perV), y = mulAdd(u, y_.perU, v * y_.perV);
    for (const Knot& knot : knots_) {
      const V square = squareOf(u - knot.u, v - knot.v), bend = square * logRatio(square, V(1));
      x = mulAdd(bend, knot.weightX, x);
      y = mulAdd(bend, knot.weightY, y);
    }
    p.x = failUnless(abs(u) + abs(v) < kFarthest, x + x_.constant);
    p.y = y + y_.constant;
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    // Without the constants, whose size would drown the last steps in rounding.
    const V wantedX = p.x - x_.constant, wantedY = p.y - y_.constant;
    const double scale = 1 / (x_.perU * y_.perV - x_.perV * y_.perU);
    V u = 0.0, v = 0.0, least = kInfinity;
    V stepU = (wantedX * y_.perV - wantedY * x_.perV) * scale,
      stepV = (wantedY * x_.perU - wantedX * y_.perU) * scale;
    auto open = abs(stepU) + abs(stepV) < kFarthest;
    V settled = 0.0;
    for (int round = 0; round < kRounds && any(open); round++) {
      const auto [x, y] = slopesAt(u + stepU, v + stepV);
      const V dx = wantedX - x.z, dy = wantedY - y.z, miss = sumOfSquares(dx, dy);
      const V inverse = 1 / (x.x * y.y - x.y * y.x);
      // A step that misses by more than the last is halved, and tried again.
      const auto better = open & (miss < least), worse = open & !(miss < least);
      u = select(better, u + stepU, u);
      v = select(better, v + stepV, v);
      least = select(better, miss, least);
      stepU = select(better, (dx * y.y - dy * x.y) * inverse, select(worse, stepU * 0.5, stepU));
      stepV = select(better, (dy * x.x - dx * y.x) * inverse, select(worse, stepV * 0.5, stepV));
      const auto done = better & (abs(stepU) + abs(stepV) < (1 + abs(u) + abs(v)) * kLastStep);
      settled = select(done, 1, settled);
      open = open & !done;
    }
    p.x = failUnless(settled > 0, mulAdd(u + stepU, radius_, centreX_));
    p.y = mulAdd(v + stepV, radius_, centreY_);
  }

 private:
  struct Knot {
    double u, v, weightX, weightY;
  };
  struct Plane {
    double constant, perU, perV;
  };
  static constexpr int kRounds = 60;
  // In radii of the knots. The error after a step is about that step's square.
  static constexpr double kLastStep = 1e-8;
  static constexpr double kFarthest = 1e6;

  // Never 0, which has no logarithm.
  template <class V>
  GEOSHIFT_INLINE static V squareOf(const V& du, const V& dv) {
    return mulAdd(du, du, mulAdd(dv, dv, 1e-100));
  }

  // Each ordinate less its constant as z, with its slopes as x and y.
  template <class V>
  GEOSHIFT_INLINE std::array<Point<V>, 2> slopesAt(const V& u, const V& v) const {
    Point<V> x{x_.perU, x_.perV, mulAdd(u, x_.perU, v * x_.perV)},
        y{y_.perU, y_.perV, mulAdd(u, y_.perU, v * y_.perV)};
    for (const Knot& knot : knots_) {
      const V du = u - knot.u, dv = v - knot.v, square = squareOf(du, dv), logarithm = logRatio(square, V(1));
      const V bend = square * logarithm, rise = mulAdd(logarithm, 2, 2), alongU = rise * du,
              alongV = rise * dv;
      x = {mulAdd(alongU, knot.weightX, x.x), mulAdd(alongV, knot.weightX, x.y),
           mulAdd(bend, knot.weightX, x.z)};
      y = {mulAdd(alongU, knot.weightY, y.x), mulAdd(alongV, knot.weightY, y.y),
           mulAdd(bend, knot.weightY, y.z)};
    }
    return {x, y};
  }

  std::vector<Knot> knots_;
  double centreX_, centreY_, radius_;
  Plane x_, y_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
