// Maps of the whole world.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "kernels/world/cylinders.h"
#include "kernels/world/geocentric_latitude.h"
#include "kernels/world/homolosine.h"
#include "kernels/world/polynomial_maps.h"
#include "kernels/world/robinson.h"
#include "kernels/world/rotated_pole.h"
#include "kernels/world/van_der_grinten.h"
#include "kernels/world/winkel_tripel.h"

namespace geoshift::GEOSHIFT_TARGET {

std::unique_ptr<Step> makeWorldStep(const StepSpec& spec) {
  if (spec.kernel == "equidistant cylinder") return makeProjection<Cylindrical<EquidistantRise>>(spec);
  if (spec.kernel == "equal-area cylinder") return makeProjection<Cylindrical<EqualAreaRise>>(spec);
  if (spec.kernel == "miller") return makeProjection<Cylindrical<MillerRise>>(spec);
  if (spec.kernel == "sinusoidal") return makeProjection<Pseudocylindrical<Sinusoidal>>(spec);
  if (spec.kernel == "mollweide")
    return makeProjection<Pseudocylindrical<AuxiliaryParallels<Mollweide>>>(spec);
  if (spec.kernel == "eckert iv")
    return makeProjection<Pseudocylindrical<AuxiliaryParallels<EckertIV>>>(spec);
  if (spec.kernel == "eckert vi")
    return makeProjection<Pseudocylindrical<AuxiliaryParallels<EckertVI>>>(spec);
  if (spec.kernel == "equal earth") return makeProjection<Pseudocylindrical<EqualEarth>>(spec);
  if (spec.kernel == "natural earth") return makeProjection<Pseudocylindrical<NaturalEarth>>(spec);
  if (spec.kernel == "robinson") return makeProjection<Pseudocylindrical<Robinson>>(spec);
  if (spec.kernel == "homolosine") return makeProjection<Homolosine>(spec);
  if (spec.kernel == "van der grinten") return makeProjection<VanDerGrinten>(spec);
  if (spec.kernel == "winkel tripel") return makeProjection<WinkelTripel>(spec);
  if (spec.kernel == "rotated pole") return makeEitherWay<RotatedPole>(spec);
  if (spec.kernel == "geocentric latitude") return makeEitherWay<GeocentricLatitude>(spec);
  return nullptr;
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
