#include "grid/grid.h"

#include <cmath>
#include <stdexcept>

namespace geoshift {

void SubGrid::validate() const {
  if (columns < 2 || rows < 2) throw std::runtime_error("the header gives fewer than 2 columns or rows");
  if (columns > kMaxGridNodes / rows)
    throw std::runtime_error("the header claims " + std::to_string(columns) + " by " + std::to_string(rows) +
                             " nodes, and the limit is " + std::to_string(kMaxGridNodes));
  if (!(stepX >= 1e-9 && stepY >= 1e-9)) throw std::runtime_error("the header's cell size is not positive");
  if (!(std::fabs(west) <= 540 && east() - west <= 361 && south >= -91 && north() <= 91))
    throw std::runtime_error("the header's extent is not on the globe");
}

float checkedShift(double seconds) {
  // Grids that include a change of prime meridian shift by degrees.
  if (!(std::fabs(seconds) <= 180 * 3600))
    throw std::runtime_error("a shift is not a finite number of arc-seconds");
  return static_cast<float>(seconds);
}

}  // namespace geoshift
