// American polyconic: Snyder (1987), chapter 18. Each parallel is a circle, so the inverse is
// Newton's method on the one latitude whose circle holds the point. Domain: the globe.
// Worst error: see docs/projections.md.
#pragma once

#include "kernels/projection.h"

namespace geoshift::GEOSHIFT_TARGET {

class Polyconic {
 public:
  using Group = Uncommon;

  explicit Polyconic(const Setup& setup)
      : squash_(1 - setup.shape.e2),
        polarCurvature_(std::sqrt(squash_)),
        arc_(setup.shape),
        normalRadius_(setup.shape.normalRadiusSeries()) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const SinCos<V> phi = sinCosLatitude(p.y);
    const V sine = select(abs(phi.sin) < kTiny, kTiny, phi.sin);
    const SinCos<V> half = sinCosLatitude(p.x * sine * 0.5);
    const V chord = atSine(normalRadius_, phi.sin) * (phi.cos + phi.cos) * half.sin / sine;
    p.x = chord * half.cos;
    p.y = mulAdd(chord, half.sin, arc_.at(p.y, phi));
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    const V y = abs(p.y), xx = p.x * p.x, fromPole = y - arc_.radius * (kPi / 2);
    V latitude =
        max(V(0), mulAdd(sqrt(mulAdd(fromPole, fromPole, xx)), -kDegreesPerRadian * polarCurvature_, 90));
    V sine = 0.0, parallel = 0.0, rise = 0.0;
    auto open = equal(latitude, latitude);
    for (int round = 0; round < 30 && any(open); round++) {
      const SinCos<V> phi = sinCosLatitude(latitude);
      const V nu = atSine(normalRadius_, phi.sin), rho = nu * nu * nu * squash_, radius = nu * phi.cos;
      const V d = y - arc_.at(latitude, phi), square = mulAdd(d, d, xx);
      const V step = mulAdd(radius + radius, d, -(phi.sin * square)) /
                     max(V(1e-15), phi.cos * mulAdd(nu + nu, rho, square));
      // The last step is so small that its effect on these is linear.
      sine = select(open, mulAdd(phi.cos, step, phi.sin), sine);
      parallel = select(open, mulAdd(-rho * phi.sin, step, radius), parallel);
      rise = select(open, mulAdd(-rho, step, d), rise);
      latitude = select(open, clamp(mulAdd(step, kDegreesPerRadian, latitude), 0, 90), latitude);
      open = open & !(abs(step) <= mulAdd(phi.cos, 1e-8, 2e-15));
    }
    sine = max(V(kTiny), sine);
    p.x = failUnless(!open, withinEdges(atan2Degrees(p.x * sine, mulAdd(-rise, sine, parallel)) / sine,
                                        parallel * kRadiansPerDegree));
    p.y = flipSign(latitude, p.y);
  }

 private:
  // Stands in for the sine at the equator, where the formulas are 0 / 0.
  static constexpr double kTiny = 1e-100;

  double squash_, polarCurvature_;
  MeridianArc arc_;
  Series normalRadius_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
