#include "pipeline/port.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "math/constants.h"
#include "math/recent.h"

namespace geoshift {
namespace {

template <class Enum>
Enum choiceOf(const StepSpec& spec, const std::string& name, Enum last) {
  const double value = spec[name];
  spec.require(value >= 0 && value <= static_cast<int>(last), "there is no such port");
  return static_cast<Enum>(static_cast<int>(value));
}

double lastOrdinate(const Port& port, double degrees) {
  if (std::fabs(degrees) >= 90) return std::copysign(kInfinity, degrees);
  if (port.form == Form::kIsometric) return port.shape.isometric(degrees);
  const double sine = sinDegrees(degrees), up = sine * port.shape.tangentRatio(port.latitude, sine);
  return up / std::hypot(up, cosDegrees(degrees));
}

// As in point_set.h.
double diamondAngle(double degrees) {
  const double turn = std::remainder(degrees, 360.0), x = cosDegrees(turn), y = sinDegrees(turn);
  return std::copysign(90 - 90 * x / (std::fabs(x) + std::fabs(y)), turn);
}

LatitudeChange fitChange(const Port& from, const Port& to) {
  constexpr size_t kSize = LatitudeChange::kSize;
  // The second series has the same nodes as the first, in the same order.
  std::vector<double> lengths;
  const Series sines = interpolate(kSize, [&](double s, double c) {
    const double own = from.shape.tangentRatioAt(from.latitude, s, c);
    const double ratio = to.shape.tangentRatio(to.latitude, s / std::sqrt(s * s + own * own * c * c)) / own;
    return ratio / lengths.emplace_back(std::sqrt(1 + (ratio * ratio - 1) * s * s));
  });
  const Series cosines =
      interpolate(kSize, [next = lengths.begin()](double, double) mutable { return 1 / *next++; });
  LatitudeChange change{.isNeeded = true};
  std::copy_n(sines.c, kSize, change.sine);
  std::copy_n(cosines.c, kSize, change.cosine);
  return change;
}

}  // namespace

Port::Port(const StepSpec& spec, const std::string& side)
    : form(choiceOf(spec, side + "Form", Form::kGeocentric)),
      latitude(choiceOf(spec, side + "Latitude", Latitude::kAuthalic)),
      shape(spec[side + "Flattening"]),
      meridian(std::remainder(spec[side + "Meridian"], 360.0)),
      semiMajor(spec[side + "SemiMajor"]) {}

Box Port::convert(const Box& box) const {
  if (form == Form::kAngles) return box;
  const double south = lastOrdinate(*this, box.south), north = lastOrdinate(*this, box.north);
  if (form != Form::kVector) return {box.west, south, box.east, north};
  if (box.east - box.west >= 360) return {-180, south, 180, north};
  return {diamondAngle(box.west - meridian), south, diamondAngle(box.east - meridian), north};
}

Series isometricChange(const Port& from, const Port& to) {
  thread_local Recent<std::tuple<double, double>, Series, 8> recent;
  return recent.get({from.shape.e2, to.shape.e2}, [&] {
    return interpolate(LatitudeChange::kSize, [&](double s, double c) {
      const double sine = s / std::hypot(s, from.shape.tangentRatioAt(Latitude::kConformal, s, c) * c);
      return (from.shape.isometricDeficit(sine) - to.shape.isometricDeficit(sine)) / s;
    });
  });
}

LatitudeChange LatitudeChange::between(const Port& from, const Port& to) {
  if (from.latitude == to.latitude && from.shape.e2 == to.shape.e2) return {};
  thread_local Recent<std::tuple<Latitude, double, Latitude, double>, LatitudeChange, 8> recent;
  return recent.get({from.latitude, from.shape.e2, to.latitude, to.shape.e2},
                    [&] { return fitChange(from, to); });
}

}  // namespace geoshift
