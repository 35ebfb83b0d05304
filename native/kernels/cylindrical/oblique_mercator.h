// Hotine's oblique Mercator: IOGP Guidance Note 7-2, methods 9812 and 9815, as a turned Mercator
// of Gauss's sphere. `fromCentre` is 1 to measure from the centre, or 0 from where the line meets
// the equator. `mirrored` is 1 to turn the northing over.
// Domain: all but the two poles of the line. Worst error: see docs/projections.md.
#pragma once

#include "kernels/projection.h"
#include "math/sphere.h"

namespace geoshift::GEOSHIFT_TARGET {

class ObliqueMercator {
 public:
  static constexpr Form kForm = Form::kIsometric;

  explicit ObliqueMercator(const Setup& setup)
      : sphere_(setup.shape, setup.latitude),
        sinSkew_(sinDegrees(setup["gridAngle"])),
        cosSkew_(cosDegrees(setup["gridAngle"])),
        northPerAcross_((2 * setup["mirrored"] - 1) * sinSkew_),
        northPerAlong_((1 - 2 * setup["mirrored"]) * cosSkew_) {
    // The published formulas use only the azimuth's sine, so the line always heads north.
    const double sinAzimuth = sinDegrees(setup["azimuth"]),
                 cosAzimuth = std::fabs(cosDegrees(setup["azimuth"]));
    const Horizon& centre = sphere_.origin;
    sinLine_ = sinAzimuth * centre.cos;
    cosLine_ = std::hypot(cosAzimuth, sinAzimuth * centre.sin);
    meridianShift = -std::atan2(centre.sin * sinAzimuth, cosAzimuth) * kDegreesPerRadian / sphere_.stretch;
    start_ = setup["fromCentre"] * std::atan2(centre.sin, centre.cos * cosAzimuth);
  }

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    p.y = sphere_.isometricAt(p.y);
    project(p);
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    unproject(p);
    p.y = sphere_.latitudeAt(p.y);
  }

  template <class V>
  GEOSHIFT_INLINE void project(Point<V>& p) const {
    const Spherical<V> place = sphere_.fromIsometric(p.x, p.y);
    const SinCos<V> lambda = sinCosDegrees(place.longitude);
    const V east = place.latitude.cos * lambda.sin, up = place.latitude.cos * lambda.cos;
    const V along = mulAdd(east, sinLine_, place.latitude.sin * cosLine_),
            across = mulAdd(east, cosLine_, place.latitude.sin * -sinLine_);
    const V square = sumOfSquares(along, up), far = 1 + abs(across);
    const V u = (atan2Radians(along, up) - start_) * sphere_.radius;
    const V v = failUnless(square > kAntipodeSquared,
                           flipSign(logRatio(far * far, square), across) * (sphere_.radius / 2));
    p.x = mulAdd(v, cosSkew_, u * sinSkew_);
    p.y = mulAdd(v, northPerAcross_, u * northPerAlong_);
  }

  template <class V>
  GEOSHIFT_INLINE void unproject(Point<V>& p) const {
    const double scale = 1 / sphere_.radius;
    const V u = mulAdd(mulAdd(p.x, sinSkew_, p.y * northPerAlong_), scale, start_);
    const SinCos<V> across = gudermannian(mulAdd(p.x, cosSkew_, p.y * northPerAcross_) * scale),
                    arc = sinCosDegrees(u * kDegreesPerRadian);
    const V along = across.cos * arc.sin, up = across.cos * arc.cos;
    const V east = mulAdd(along, sinLine_, across.sin * cosLine_),
            north = mulAdd(along, cosLine_, across.sin * -sinLine_);
    p.x = failUnless(abs(u) <= kPi + kEdgeSlack, bearingDegrees(east, up) * (1 / sphere_.stretch));
    p.y = sphere_.toIsometric(SinCos<V>{north, sqrt(sumOfSquares(east, up))});
  }

  double meridianShift;

 private:
  GaussSphere sphere_;
  double sinSkew_, cosSkew_, northPerAcross_, northPerAlong_, sinLine_, cosLine_, start_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
