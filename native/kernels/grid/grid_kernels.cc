// Shifts by grids.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "kernels/grid/deformation_model.h"
#include "kernels/grid/geocentric_grid.h"
#include "kernels/grid/grid_shift.h"
#include "kernels/grid/triangulation.h"
#include "kernels/grid/velocity_grid.h"
#include "kernels/grid/vertical_grid.h"

namespace geoshift::GEOSHIFT_TARGET {

std::unique_ptr<Step> makeGridStep(const StepSpec& spec) {
  if (spec.kernel == "grid") return makeEitherWay<GridShift<2>>(spec);
  if (spec.kernel == "biquadratic grid") return makeEitherWay<GridShift<3>>(spec);
  if (spec.kernel == "deformation model") return makeEitherWay<DeformationModel, 3>(spec);
  // These take their direction from the step.
  if (spec.kernel == "vertical grid") return makeKernelStep<VerticalGrid<2>, false, 3, 3>(spec);
  if (spec.kernel == "biquadratic vertical grid") return makeKernelStep<VerticalGrid<3>, false, 3, 3>(spec);
  if (spec.kernel == "geocentric grid") return makeKernelStep<GeocentricGrid, false, 3, 3>(spec);
  if (spec.kernel == "velocity grid") return makeKernelStep<VelocityGrid, false, 3, 3>(spec);
  if (spec.kernel == "triangles") return makeKernelStep<Triangulation, false, 2, 2>(spec);
  if (spec.kernel == "triangles with heights") return makeKernelStep<Triangulation, false, 3, 3>(spec);
  return nullptr;
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
