// Takes a place from one port to another (pipeline/port.h). Domain: the globe; from geocentric metres, any
// finite point, whose height is dropped. Worst error: see docs/transforms.md.
#pragma once

#include "kernels/datum/geocentric.h"
#include "math/latitudes.h"

namespace geoshift::GEOSHIFT_TARGET {

// The point of the ellipsoid that lies below a geocentric one, as a vector by the parametric latitude.
class Foot {
 public:
  Foot(const StepSpec& spec, const Port& port)
      : ratio_(std::sqrt(1 - port.shape.e2)),
        exact_(spec, port.semiMajor, port.shape.e2 / (1 + ratio_)),
        inverseMajor_(1 / port.semiMajor),
        inverseMinor_(inverseMajor_ / ratio_),
        q_(1 / (1 - port.shape.e2)) {}

  template <class V>
  GEOSHIFT_INLINE Point<V> below(const Point<V>& p) const {
    const V x = p.x * inverseMajor_, y = p.y * inverseMajor_, z = p.z * inverseMinor_;
    V first;
    const V k = lift(sumOfSquares(x, y), z, first), scale = 1 / (k + 1);
    const Point<V> foot{x * scale, y * scale, z / mulAdd(k, q_, 1)};
    const auto far = !(abs(first) <= kNear);
    if (!any(far)) return foot;
    const Point<V> exact = fromAnywhere(p);
    return {select(far, exact.x, foot.x), select(far, exact.y, foot.y), select(far, exact.z, foot.z)};
  }

  // The foot's longitude and latitude. Only its direction counts, which saves two divisions.
  template <class V>
  GEOSHIFT_INLINE void toAngles(Point<V>& p) const {
    const V out = sumOfSquares(p.x * inverseMajor_, p.y * inverseMajor_), z = p.z * inverseMinor_;
    V first;
    const V k = lift(out, z, first);
    V latitude = latitudeDegrees(mulAdd(k, z, z), sqrt(out) * mulAdd(k, q_ * ratio_, ratio_));
    if (const auto far = !(abs(first) <= kNear); any(far))
      latitude = select(far, anglesFromAnywhere(p).y, latitude);
    p.x = bearingDegrees(p.y, p.x);
    p.y = latitude;
  }

 private:
  // 1.3 km on the Earth, which few datum shifts pass. The series leaves under 3e-16 there.
  static constexpr double kNear = 2e-4;
  static constexpr double kReverted[] = {1, 3, 10, 35};

  // In units of the axes, the point is the foot times 1 + k in x and y, and 1 + qk in z, where k is about the
  // height. That the foot has length 1 gives a series in k, which is reverted here. `out` is x² + y², and
  // `first` gets the first term.
  template <class V>
  GEOSHIFT_INLINE V lift(const V& out, const V& z, V& first) const {
    const V up = z * z, inverse = 1 / mulAdd(up, 2 * q_, out + out);
    first = (out + up - 1) * inverse;
    return first * horner(mulAdd(up, q_ * q_, out) * inverse * first, kReverted);
  }

  template <class V>
  GEOSHIFT_NOINLINE Point<V> anglesFromAnywhere(Point<V> p) const {
    exact_.inverse(p);
    return p;
  }

  template <class V>
  GEOSHIFT_NOINLINE Point<V> fromAnywhere(Point<V> p) const {
    p = anglesFromAnywhere(p);
    const SinCos<V> lambda = sinCosDegrees(p.x), phi = sinCosLatitude(p.y);
    const V up = phi.sin * ratio_, scale = 1 / sqrt(sumOfSquares(up, phi.cos)), out = phi.cos * scale;
    return {out * lambda.cos, out * lambda.sin, up * scale};
  }

  double ratio_;
  Geocentric exact_;
  double inverseMajor_, inverseMinor_, q_;
};

// Between reading and writing, the point is a vector if both ports have one, and otherwise has the form
// kSines.
template <size_t In, size_t Out>
class Handover {
 public:
  explicit Handover(const StepSpec& spec)
      : from_(spec, "source"),
        to_(spec, "target"),
        change_(LatitudeChange::between(from_, to_)),
        foot_(spec, from_) {
    spec.require(dimensionOf(from_.form) == In && dimensionOf(to_.form) == Out, "wrong dimensions");
    if (to_.form == Form::kGeocentric) {
      width_ = to_.semiMajor;
      height_ = width_ * std::sqrt(1 - to_.shape.e2);
    }
    cosTurn_ = cosDegrees(from_.meridian - to_.meridian) * width_;
    sinTurn_ = sinDegrees(from_.meridian - to_.meridian) * width_;
  }

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const bool fromVector = In == 3 && from_.form != Form::kSines,
               toVector = Out == 3 && to_.form != Form::kSines;
    if constexpr (In == 2) p = sinesOf(p);
    else if (from_.form == Form::kGeocentric) p = foot_.below(p);
    if (fromVector && !toVector)
      p = {wrapLongitude(bearingDegrees(p.y, p.x) + from_.meridian), sqrt(sumOfSquares(p.x, p.y)), p.z};

    V cosineFactor = 1.0;
    if (change_.isNeeded) {
      const V square = mulAdd(p.z, p.z, -0.5);
      cosineFactor = horner(square, change_.cosine);
      p.y = p.y * cosineFactor;
      p.z = p.z * horner(square, change_.sine);
    }

    if constexpr (Out == 2) {
      p.y = to_.form == Form::kAngles ? latitudeDegrees(p.z, p.y) : isometricOf(SinCos<V>{p.z, p.y});
    } else if (toVector && fromVector) {
      const V x = p.x * cosineFactor;
      p = {mulAdd(x, cosTurn_, p.y * -sinTurn_), mulAdd(x, sinTurn_, p.y * cosTurn_), p.z * height_};
    } else if (toVector) {
      const SinCos<V> lambda = sinCosDegrees(p.x - to_.meridian);
      const V out = p.y * width_;
      p = {out * lambda.cos, out * lambda.sin, p.z * height_};
    }
  }

 private:
  template <class V>
  GEOSHIFT_INLINE Point<V> sinesOf(const Point<V>& p) const {
    if (from_.form == Form::kIsometric) {
      const SinCos<V> chi = gudermannian(p.y);
      return {p.x, chi.cos, chi.sin};
    }
    const V latitude = checkedLatitude(p.y);
    const SinCos<V> phi = sinCosLatitude(latitude);
    return {failUnless(equal(latitude, latitude), wrapLongitude(p.x)), phi.cos, phi.sin};
  }

  Port from_, to_;
  LatitudeChange change_;
  Foot foot_;
  double width_ = 1, height_ = 1, cosTurn_, sinTurn_;
};

// From geocentric metres to longitude and latitude.
class HandoverToAngles {
 public:
  explicit HandoverToAngles(const StepSpec& spec) : foot_(spec, Port(spec, "source")) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    foot_.toAngles(p);
  }

 private:
  Foot foot_;
};

// Between two isometric latitudes, which differ by a short series and need no logarithm.
class IsometricHandover {
 public:
  explicit IsometricHandover(const StepSpec& spec)
      : change_(isometricChange(Port(spec, "source"), Port(spec, "target"))) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    const V sine = gudermannian(p.y).sin;
    p.y = mulAdd(sine, atSine(change_, sine), p.y);
  }

 private:
  Series change_;
};

template <size_t In, size_t Out>
std::unique_ptr<Step> makeHandoverOf(const StepSpec& spec) {
  return makeKernelStep<Handover<In, Out>, false, In, Out>(spec);
}

inline std::unique_ptr<Step> makeHandover(const StepSpec& spec) {
  const Port from(spec, "source"), to(spec, "target");
  if (from.form == Form::kGeocentric && to.form == Form::kAngles)
    return makeKernelStep<HandoverToAngles, false, 3, 2>(spec);
  if (from.form == Form::kIsometric && to.form == Form::kIsometric)
    return makeKernelStep<IsometricHandover, false, 2, 2>(spec);
  if (spec.sourceDimension == 2)
    return spec.targetDimension == 2 ? makeHandoverOf<2, 2>(spec) : makeHandoverOf<2, 3>(spec);
  return spec.targetDimension == 2 ? makeHandoverOf<3, 2>(spec) : makeHandoverOf<3, 3>(spec);
}

}  // namespace geoshift::GEOSHIFT_TARGET
