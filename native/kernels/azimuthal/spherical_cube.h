// The quadrilateralized spherical cube, an equal-area map of a sphere onto a face of a cube: O'Neill and
// Laubscher (1976), NEPRF 3-76. An ellipsoid's places go onto the sphere by their geocentric latitude.
//
// The diagonals cut the face into quarters. In each, let θ be a place's bearing from the quarter's axis, and
// φ its distance from the centre. Its ordinates along and across that axis are
//
//   along² = (1 - cos φ) / edge(θ),  where edge(θ) = 1 - cos θ / √(1 + cos² θ) is 1 - cos φ at the face's
//   edge across / along = (12 / π) (θ - asin(sin θ / √2))
//
// Domain: all but the point opposite the centre. The face itself is the square from -1 to 1.
#pragma once

#include "kernels/projection.h"
#include "math/sphere.h"

namespace geoshift::GEOSHIFT_TARGET {

class SphericalCube {
 public:
  using Group = Modest;

  // The latitude of origin is that of the face's centre: 0 or a pole.
  explicit SphericalCube(const Setup& setup)
      : horizon_{sinDegrees(setup.latitude), cosDegrees(setup.latitude)}, squash_(1 - setup.shape.e2) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const SinCos<V> geodetic = sinCosLatitude(p.y);
    const V north = geodetic.sin * squash_, scale = 1 / sqrt(sumOfSquares(north, geodetic.cos));
    const Local<V> v = horizon_.seen(p.x, SinCos<V>{north * scale, geodetic.cos * scale});

    const auto isSideways = abs(v.east) >= abs(v.north);
    const V major = select(isSideways, v.east, v.north), minor = select(isSideways, v.north, v.east);
    const V square = sumOfSquares(major, minor), unit = 1 / sqrt(max(square, V(1e-300)));
    const V sinTheta = abs(minor) * unit, cosTheta = select(square > 0, abs(major) * unit, 1);
    // Near the centre, 1 - cos φ keeps its digits as sin² φ / (1 + cos φ).
    const V versine = select(v.up > 0, square / (1 + v.up), 1 - v.up);
    const V root = sqrt(mulAdd(cosTheta, cosTheta, 1));
    const V along =
        failUnless((v.up > 0) | (square > kAntipodeSquared), sqrt(versine * root / (root - cosTheta)));
    // The sine and cosine of θ - asin(sin θ / √2), both times √2.
    const V angle =
        quadrantAngle(sinTheta * (root - cosTheta), mulAdd(cosTheta, root, sinTheta * sinTheta), 12.0);

    const V first = flipSign(along, major), second = flipSign(along * angle, minor);
    p.x = select(isSideways, first, second);
    p.y = select(isSideways, second, first);
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    const auto isSideways = abs(p.x) >= abs(p.y);
    const V along = select(isSideways, p.x, p.y), across = select(isSideways, p.y, p.x);
    // With t = (π / 12) across / along, tan θ = sin t / (cos t - 1 / √2).
    const SinCos<V> t = sinCosOctant(15 * abs(across) / max(abs(along), V(1e-300)));
    const V adjacent = t.cos - kRootHalf, unit = 1 / sqrt(sumOfSquares(t.sin, adjacent));
    const V sinTheta = t.sin * unit, cosTheta = adjacent * unit;
    const V versine = along * along * (1 - cosTheta / sqrt(mulAdd(cosTheta, cosTheta, 1)));
    const V sinPhi = failUnless(versine <= 2 + kEdgeSlack, sqrt(max(V(0), versine * (2 - versine))));

    const V major = flipSign(sinPhi * cosTheta, along), minor = flipSign(sinPhi * sinTheta, across);
    const Spherical<V> place = horizon_.place(
        Local<V>{select(isSideways, major, minor), select(isSideways, minor, major), 1 - versine});
    p.x = failUnless(equal(sinPhi, sinPhi), place.longitude);
    p.y = latitudeDegrees(place.latitude.sin, place.latitude.cos * squash_);
  }

 private:
  static constexpr double kRootHalf = 0.7071067811865476;

  Horizon horizon_;
  double squash_;  // the tangent of the geocentric latitude over that of the geodetic
};

}  // namespace geoshift::GEOSHIFT_TARGET
