// The table of entry points for one instruction set, with the vector code that is no kernel.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "kernels/families.h"
#include "linalg/inverse.h"
#include "linalg/least_squares.h"
#include "linalg/lu.h"
#include "linalg/product.h"
#include "pipeline/choice.h"
#include "pipeline/fallback.h"
#include "pipeline/tile.h"
#include "pipeline/watch.h"
#include "raster/entry_points.h"

namespace geoshift::GEOSHIFT_TARGET {

extern const Target kEntryPoints;

static std::unique_ptr<Step> makeStep(const StepSpec& spec) {
  if (spec.kernel == "choice") return std::unique_ptr<Step>(new Choice(spec, kEntryPoints));
  if (spec.kernel == "watch") return std::unique_ptr<Step>(new Watch(spec));
  if (!spec.routes.empty()) return std::unique_ptr<Step>(new Fallback(makeKernel(spec), spec, kEntryPoints));
  return makeKernel(spec);
}

const Target kEntryPoints = {reg::kName, makeStep,     runRange,  runPoint,   multiply,    invert,
                             decompose,  leastSquares, warpCells, runRecords, readRecords, writeRecords};

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
