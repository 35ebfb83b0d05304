// Matrices, polynomials and powers.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "kernels/algebraic/exponential.h"
#include "kernels/algebraic/longitude_rotation.h"
#include "kernels/algebraic/matrix.h"
#include "kernels/algebraic/matrix_table.h"
#include "kernels/algebraic/patches.h"
#include "kernels/algebraic/thin_plate.h"
#include "kernels/algebraic/warp.h"

namespace geoshift::GEOSHIFT_TARGET {

std::unique_ptr<Step> makeAlgebraicStep(const StepSpec& spec) {
  if (spec.kernel == "matrix") return makeMatrix(spec);
  if (spec.kernel == "matrix table") return std::unique_ptr<Step>(new MatrixTable(spec));
  if (spec.kernel == "longitude rotation") return makeKernelStep<LongitudeRotation, false, 2, 2>(spec);
  if (spec.kernel == "exponential") return makeEitherWay<Exponential, 1>(spec);
  if (spec.kernel == "warp") return makeEitherWay<Warp>(spec);
  if (spec.kernel == "thin plate") return makeEitherWay<ThinPlate>(spec);
  if (spec.kernel == "patches") return makeKernelStep<Patches, false, 2, 2>(spec);
  return nullptr;
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
