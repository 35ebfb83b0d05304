// Cassini-Soldner. On the ellipsoid it is defined by the series of IOGP Guidance Note 7-2, method
// 9806, which Newton's method inverts; domain: 40 degrees either side of the central meridian. On
// the sphere it is exact (Snyder 1987, chapter 13) and covers the globe.
// Worst error: see docs/projections.md.
#pragma once

#include "kernels/projection.h"

namespace geoshift::GEOSHIFT_TARGET {

class SphericalCassini {
 public:
  using Group = Uncommon;

  explicit SphericalCassini(const Setup& /*setup*/) {}

  template <class V>
  static GEOSHIFT_INLINE void forward(Point<V>& p) {
    const SinCos<V> phi = sinCosLatitude(p.y), lambda = sinCosDegrees(p.x);
    const V out = phi.cos * lambda.cos;
    p.x = atan2Radians(phi.cos * lambda.sin, sqrt(sumOfSquares(out, phi.sin)));
    p.y = atan2Radians(phi.sin, out);
  }

  template <class V>
  static GEOSHIFT_INLINE void inverse(Point<V>& p) {
    const auto onMap = (abs(p.x) <= kPi / 2 + kEdgeSlack) & (abs(p.y) <= kPi + kEdgeSlack);
    const SinCos<V> across = sinCosDegrees(p.x * kDegreesPerRadian),
                    along = sinCosDegrees(p.y * kDegreesPerRadian);
    const V out = across.cos * along.cos;
    p.x = failUnless(onMap, atan2Degrees(across.sin, out));
    p.y = latitudeDegrees(across.cos * along.sin, sqrt(sumOfSquares(out, across.sin)));
  }
};

class Cassini {
 public:
  using Group = Uncommon;

  explicit Cassini(const Setup& setup)
      : n_(setup.shape.n),
        squash_(1 - setup.shape.e2),
        bulge_(setup.shape.e2 / squash_),
        arc_(setup.shape),
        normalRadius_(setup.shape.normalRadiusSeries()) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const Image<V> image = at(p.x * kRadiansPerDegree, p.y, sinCosLatitude(p.y));
    p.x = failUnless((abs(p.x) <= kReach) | (abs(p.y) >= 90), image.x);
    p.y = image.y;
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    // Start from the sphere that touches the ellipsoid at the foot of the perpendicular.
    const V rectified = p.y * (1 / arc_.radius);
    const SinCos<V> mu = sinCosDegrees(rectified * kDegreesPerRadian);
    Point<V> guess{p.x * mulAdd(mu.sin * mu.sin, -2 * n_, 1), mulAdd(mu.sin * mu.cos, 3 * n_, rectified),
                   0.0};
    SphericalCassini::inverse(guess);
    V lambda = guess.x * kRadiansPerDegree, latitude = guess.y;
    auto open = equal(lambda, lambda);
    for (int round = 0; round < 12 && any(open); round++) {
      open = improve(p, at(lambda, latitude, sinCosLatitude(latitude)), open, lambda, latitude);
    }
    const V degrees = lambda * kDegreesPerRadian;
    const auto atPole = sumOfSquares(p.x, abs(p.y) - arc_.radius * (kPi / 2)) <= kEdgeSlack * kEdgeSlack;
    const auto found = (!open) & (abs(degrees) <= kReach + 1e-8);
    p.x = select(found, degrees, failUnless(atPole, 0));
    p.y = select(found, latitude, flipSign(90, p.y));
  }

 private:
  friend class HyperbolicCassini;

  static constexpr double kReach = 40;

  // A point on the map, and its derivatives by distance east and by latitude in radians.
  template <class V>
  struct Image {
    V x, y, parallel, xEast, yEast, xNorth, yNorth;
  };

  template <class V>
  GEOSHIFT_INLINE Image<V> at(const V& lambda, const V& latitude, const SinCos<V>& phi) const {
    const V nu = atSine(normalRadius_, phi.sin), rho = nu * nu * nu * squash_, parallel = nu * phi.cos;
    const V ss = phi.sin * phi.sin, cc = phi.cos * phi.cos, sc = phi.sin * phi.cos, l2 = lambda * lambda,
            g = cc * bulge_;
    const V xTerm = mulAdd(cc, mulAdd(g, 8, 8), -ss), yTerm = mulAdd(cc, mulAdd(g, 6, 5), -ss);
    const V xSum = lambda * mulAdd(l2 * ss, mulAdd(l2 * xTerm, -1.0 / 120, -1.0 / 6), 1),
            ySum = l2 * mulAdd(l2 * yTerm, 1.0 / 24, 0.5);
    const V xSlope = lambda * l2 * sc * mulAdd(l2 * mulAdd(ss, mulAdd(g, -16, -9), xTerm), 1.0 / 60, 1.0 / 3);
    const V ySlope = l2 * l2 * sc * (g + 0.5);
    return {parallel * xSum,
            mulAdd(parallel * phi.sin, ySum, arc_.at(latitude, phi)),
            parallel,
            mulAdd(l2 * ss, mulAdd(l2 * xTerm, -1.0 / 24, -0.5), 1),
            phi.sin * lambda * mulAdd(l2 * yTerm, 1.0 / 6, 1),
            -mulAdd(rho * phi.sin, xSum, parallel * xSlope),
            mulAdd(mulAdd(nu, cc, -(rho * ss)), ySum, rho - parallel * phi.sin * ySlope)};
  }

  // One step of Newton's method toward p, for the lanes that are open. Gives those that still are.
  template <class V, class Flags>
  static GEOSHIFT_INLINE Flags improve(const Point<V>& p, const Image<V>& image, const Flags& open, V& lambda,
                                       V& latitude) {
    const V dx = p.x - image.x, dy = p.y - image.y,
            scale = 1 / (image.xEast * image.yNorth - image.xNorth * image.yEast);
    const V east = (dx * image.yNorth - dy * image.xNorth) * scale,
            north = (dy * image.xEast - dx * image.yEast) * scale;
    // Within nanometres of a pole the longitude no longer matters.
    const auto moving = open & !(abs(dx) + abs(dy) <= 1e-15);
    const V turn = east / max(V(1e-300), image.parallel);
    lambda = select(moving, clamp(lambda + turn, -1, 1), lambda);
    latitude = select(moving, clamp(mulAdd(north, kDegreesPerRadian, latitude), -90, 90), latitude);
    return moving & !(abs(turn) + abs(north) <= 1e-8);
  }

  double n_, squash_, bulge_;
  MeridianArc arc_;
  Series normalRadius_;
};

// Method 9833, which takes the cube of the northing from it. Domain: 30 degrees north and south of the
// origin.
class HyperbolicCassini {
 public:
  using Group = Modest;

  explicit HyperbolicCassini(const Setup& setup) : plain_(setup), e2_(setup.shape.e2), arc_(setup.shape) {
    Point<Narrow> origin{0.0, setup.latitude, 0.0};
    plain_.forward(origin);
    originY_ = origin.y.first();
  }

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const SinCos<V> phi = sinCosLatitude(p.y);
    const Cassini::Image<V> image = plain_.at(p.x * kRadiansPerDegree, p.y, phi);
    const V north = image.y - originY_, w2 = mulAdd(phi.sin * phi.sin, -e2_, 1);
    p.x = failUnless((abs(p.x) <= Cassini::kReach) & (abs(north) <= kReach), image.x);
    p.y = mulAdd(north * north * w2 * w2, north * -cubic_, north);
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    // A guess from the first terms of each series, and then Newton's method on the whole.
    const V y = failUnless(abs(p.y) <= kReach, p.y), cube = y * y * y * (1.0 / 6);
    V latitude = arc_.latitudeAt(clamp(mulAdd(cube, mulAdd(y, y * 0.5, 1), y + originY_), -1.57, 1.57));
    const SinCos<V> foot = sinCosLatitude(latitude);
    V lambda = clamp(p.x * mulAdd(foot.sin * foot.sin, -e2_ / 2, 1) / foot.cos, -1, 1), north = 0.0;
    latitude = mulAdd(lambda * p.x, foot.sin * (-kDegreesPerRadian / 2), latitude);
    auto open = equal(latitude, latitude);
    for (int round = 0; round < 16 && any(open); round++) {
      const SinCos<V> phi = sinCosLatitude(latitude);
      Cassini::Image<V> image = plain_.at(lambda, latitude, phi);
      const V m = image.y - originY_, w2 = mulAdd(phi.sin * phi.sin, -e2_, 1), factor = m * m * w2 * cubic_;
      const V slope = mulAdd(factor * -3, w2, 1);
      image.y = mulAdd(-factor * w2, m, m);
      image.yEast = image.yEast * slope;
      image.yNorth = mulAdd(image.yNorth, slope, factor * m * phi.sin * phi.cos * (4 * e2_));
      north = select(open, m, north);
      open = Cassini::improve(Point<V>{p.x, y, 0.0}, image, open, lambda, latitude);
    }
    p.x = failUnless((!open) & (abs(north) <= kReach + 1e-7) &
                         (abs(lambda) <= Cassini::kReach * kRadiansPerDegree + kEdgeSlack),
                     lambda * kDegreesPerRadian);
    p.y = latitude;
  }

 private:
  static constexpr double kReach = kPi / 6;

  Cassini plain_;
  double e2_, cubic_ = 1 / (6 * (1 - e2_)), originY_;
  MeridianArc arc_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
