// The Molodenski datum shift, full and abridged: IOGP Guidance Note 7-2, methods 9604 and 9605.
// Domain: the globe, above the centre of curvature. Worst error: see docs/transforms.md.
#pragma once

#include "math/latitudes.h"
#include "pipeline/kernel_step.h"

namespace geoshift::GEOSHIFT_TARGET {

template <bool Abridged>
class Molodenski {
 public:
  using Group = Uncommon;

  explicit Molodenski(const StepSpec& spec)
      : a_(spec["semiMajor"]),
        f_(spec["flattening"]),
        e2_(f_ * (2 - f_)),
        da_(spec["semiMajorChange"]),
        df_(spec["flatteningChange"]),
        dx_(spec["dx"]),
        dy_(spec["dy"]),
        dz_(spec["dz"]),
        poleLongitude_(std::atan2(dy_, dx_) * kDegreesPerRadian),
        poleShift_(std::hypot(dx_, dy_) * kDegreesPerRadian),
        normalRadius_(Shape(f_).normalRadiusSeries()) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    p.y = checkedLatitude(p.y);
    const V longitude = wrapLongitude(p.x);
    const SinCos<V> lambda = sinCosDegrees(longitude);
    const V outward = mulAdd(lambda.cos, dx_, lambda.sin * dy_),
            east = mulAdd(lambda.cos, dy_, lambda.sin * -dx_);
    const SinCos<V> phi = sinCosLatitude(p.y);
    const V nu = atSine(normalRadius_, phi.sin), rho = nu * nu * nu * (1 - e2_), ss = phi.sin * phi.sin;
    const double change = a_ * df_ + f_ * da_;
    const V tilt =
        Abridged ? V(2 * change) : mulAdd(nu, da_ * e2_ + a_ * df_ * (1 - f_), rho * (a_ * df_ / (1 - f_)));
    const V lift =
        Abridged ? mulAdd(ss, change, -da_) : nu * mulAdd(ss, da_ * e2_ + a_ * df_ * (1 - f_), -da_);
    const V north = mulAdd(phi.cos, mulAdd(tilt, phi.sin, dz_), -(outward * phi.sin));
    const V meridian = Abridged ? rho * a_ : mulAdd(rho, a_, p.z);
    const V parallel = (Abridged ? nu * a_ : mulAdd(nu, a_, p.z)) * max(V(1e-100), phi.cos);
    const V scale = kDegreesPerRadian / (meridian * parallel);

    V x = mulAdd(east * meridian, scale, longitude), y = mulAdd(north * parallel, scale, p.y);
    if (any(max(abs(y), abs(p.y)) >= 90)) [[unlikely]] {
      // At a pole the formula for longitude is infinite, but the shift still has a direction.
      const auto past = abs(y) >= 90;
      const auto leaving = abs(p.y) >= 90;
      x = select(past, 0, select(leaving, poleLongitude_, x));
      y = select(past, flipSign(90, y), select(leaving, flipSign(90 - poleShift_ / meridian, p.y), y));
      x = failUnless(abs(p.y) <= 90, x);
    }
    p = {wrapLongitude(x), failUnless(meridian > 0, y),
         p.z + mulAdd(outward, phi.cos, mulAdd(phi.sin, dz_, lift))};
  }

 private:
  double a_, f_, e2_, da_, df_, dx_, dy_, dz_, poleLongitude_, poleShift_;
  Series normalRadius_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
