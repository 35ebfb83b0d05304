// Orthographic on the ellipsoid: IOGP Guidance Note 7-2, methods 9840 and 1130. The inverse meets the line of
// sight with the ellipsoid, and so needs no iteration. Domain: the side that faces the origin; the
// inverse is ill conditioned at the limb. Worst error: see docs/projections.md.
#pragma once

#include "kernels/projection.h"

namespace geoshift::GEOSHIFT_TARGET {

class Orthographic {
 public:
  using Group = Uncommon;

  explicit Orthographic(const Setup& setup)
      : sin_(sinDegrees(setup.latitude)),
        cos_(cosDegrees(setup.latitude)),
        sinTurn_(sinDegrees(setup["azimuth"])),
        cosTurn_(cosDegrees(setup["azimuth"])),
        isTurned_(setup["azimuth"] != 0),
        squash_(1 - setup.shape.e2),
        bulge_(setup.shape.e2 / squash_),
        originRadius_(1 / std::sqrt(1 - setup.shape.e2 * sin_ * sin_)),
        normalRadius_(setup.shape.normalRadiusSeries()) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const SinCos<V> phi = sinCosLatitude(p.y), lambda = sinCosDegrees(p.x);
    const V radius = atSine(normalRadius_, phi.sin), out = phi.cos * lambda.cos;
    p.x = failUnless(mulAdd(out, cos_, phi.sin * sin_) >= -kEdgeSlack, radius * phi.cos * lambda.sin);
    p.y = mulAdd(radius, mulAdd(out, -sin_, phi.sin * (squash_ * cos_)),
                 (1 - squash_) * originRadius_ * sin_ * cos_);
    turn(p, sinTurn_);
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    turn(p, -sinTurn_);
    // The height h of the surface over the map solves a h² + 2 b h + c = 0.
    const double a = 1 + bulge_ * sin_ * sin_;
    const V b = mulAdd(p.y, bulge_ * sin_ * cos_, originRadius_),
            c = mulAdd(p.y * (1 + bulge_ * cos_ * cos_), p.y, p.x * p.x);
    const V discriminant = mulAdd(b, b, c * -a), height = (sqrt(max(V(0), discriminant)) - b) * (1 / a);
    const V out = mulAdd(height, cos_, mulAdd(p.y, -sin_, originRadius_ * cos_));
    const V north = mulAdd(mulAdd(height, sin_, p.y * cos_), 1 / squash_, originRadius_ * sin_);
    p.y = failUnless(discriminant >= -2 * kEdgeSlack, latitudeDegrees(north, sqrt(sumOfSquares(p.x, out))));
    p.x = atan2Degrees(p.x, out);
  }

 private:
  template <class V>
  GEOSHIFT_INLINE void turn(Point<V>& p, double sine) const {
    if (isTurned_) p = {mulAdd(p.y, -sine, p.x * cosTurn_), mulAdd(p.x, sine, p.y * cosTurn_), p.z};
  }

  double sin_, cos_, sinTurn_, cosTurn_;
  bool isTurned_;
  double squash_, bulge_, originRadius_;
  Series normalRadius_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
