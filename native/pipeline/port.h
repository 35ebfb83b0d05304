// How a place passes from one step to the next. Most projections end in an arctangent and begin with a sine
// and cosine of the same angle; through a port, two of them skip both. lib/engine/analysis/ports.ts picks
// them.
#pragma once

#include "math/shape.h"
#include "pipeline/plan.h"

namespace geoshift {

// Longitudes are degrees.
enum class Form : uint8_t {
  kAngles,     // longitude, and geodetic latitude in degrees
  kIsometric,  // longitude, isometric latitude
  kSines,      // longitude, and the cosine and sine of the port's latitude
  kVector,     // a unit vector by that latitude, with x on the port's meridian and z to the north
  kGeocentric  // metres
};

constexpr size_t dimensionOf(Form form) { return form <= Form::kIsometric ? 2 : 3; }

// From here on, the latitude in degrees rounds to 90.
inline constexpr double kPolarIsometric = 37.3;

struct Port {
  Port() = default;
  // From the constants whose names begin with `side`.
  Port(const StepSpec& spec, const std::string& side);

  // The box in terms of the port's last ordinate and its longitude, or for a vector its `diamondAngle`.
  Box convert(const Box& box) const;

  Form form = Form::kAngles;
  Latitude latitude = Latitude::kGeodetic;
  Shape shape{0};
  double meridian = 0;
  double semiMajor = 1;
};

// What the sine and cosine of one port's latitude are multiplied by to give the other's, as polynomials in
// the squared sine less one half.
struct LatitudeChange {
  // On an ellipsoid no flatter than 1/250, they leave under 1e-15.
  static constexpr size_t kSize = 7;

  static LatitudeChange between(const Port& from, const Port& to);

  bool isNeeded = false;
  double sine[kSize] = {}, cosine[kSize] = {};
};

// What is added to one port's isometric latitude to give the other's, divided by the sine of the first port's
// own latitude. Both ports must have the isometric form.
Series isometricChange(const Port& from, const Port& to);

}  // namespace geoshift
