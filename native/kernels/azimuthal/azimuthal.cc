// Projections onto a plane.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "kernels/azimuthal/azimuthal_equal_area.h"
#include "kernels/azimuthal/orthographic.h"
#include "kernels/azimuthal/perspective.h"
#include "kernels/azimuthal/spherical_cube.h"
#include "kernels/azimuthal/spherical_equidistant.h"
#include "kernels/azimuthal/stereographic.h"
#include "kernels/azimuthal/tilted_perspective.h"

namespace geoshift::GEOSHIFT_TARGET {

std::unique_ptr<Step> makeAzimuthalStep(const StepSpec& spec) {
  if (spec.kernel == "stereographic") return makeProjection<Stereographic>(spec);
  if (spec.kernel == "double stereographic") return makeProjection<DoubleStereographic>(spec);
  if (spec.kernel == "azimuthal equal area") return makeProjection<AzimuthalEqualArea>(spec);
  if (spec.kernel == "orthographic") return makeProjection<Orthographic>(spec);
  if (spec.kernel == "perspective") return makeProjection<Perspective>(spec);
  if (spec.kernel == "tilted perspective") return makeProjection<TiltedPerspective>(spec);
  if (spec.kernel == "spherical cube") return makeProjection<SphericalCube>(spec);
  if (spec.kernel == "geostationary") return makeProjection<Geostationary>(spec);
  if (spec.kernel == "spherical equidistant") return makeProjection<SphericalEquidistant>(spec);
  if (spec.kernel == "bare stereographic") return makeBareProjection<Stereographic>(spec);
  if (spec.kernel == "bare double stereographic") return makeBareProjection<DoubleStereographic>(spec);
  if (spec.kernel == "bare azimuthal equal area") return makeBareProjection<AzimuthalEqualArea>(spec);
  return nullptr;
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
