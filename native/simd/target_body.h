// The whole of the vector code, and the table of its entry points for one instruction set.
// clang-format off
#include "simd/begin_target.h"
#include "kernels/list.h"
#include "linalg/inverse.h"
#include "linalg/least_squares.h"
#include "linalg/lu.h"
#include "linalg/product.h"
#include "pipeline/tile.h"
#include "simd/end_target.h"
// clang-format on

namespace geoshift {

extern const Target GEOSHIFT_TABLE;
const Target GEOSHIFT_TABLE = {GEOSHIFT_TARGET::reg::kName, GEOSHIFT_TARGET::makeStep,
                               GEOSHIFT_TARGET::runRange,   GEOSHIFT_TARGET::runPoint,
                               GEOSHIFT_TARGET::multiply,   GEOSHIFT_TARGET::invert,
                               GEOSHIFT_TARGET::decompose,  GEOSHIFT_TARGET::leastSquares};

}  // namespace geoshift
