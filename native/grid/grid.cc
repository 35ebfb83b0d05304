#include "grid/grid.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace geoshift {
namespace {

constexpr size_t kMaxDepth = 32;

void appendChildren(const std::vector<SubGrid>& frames, const std::vector<size_t>& parents, size_t parent,
                    size_t depth, std::vector<SubGrid>& out) {
  if (depth > kMaxDepth) throw std::runtime_error("sub-grids nest deeper than the limit of 32");
  for (size_t i = 0; i < frames.size(); i++) {
    if (parents[i] != parent) continue;
    const size_t place = out.size();
    out.push_back(frames[i]);
    appendChildren(frames, parents, i, depth + 1, out);
    out[place].nested = depth > 0;
    out[place].descendants = out.size() - place - 1;
  }
}

}  // namespace

bool Grid::isSmoothIn(double west, double south, double east, double north) const {
  return std::all_of(subGrids.begin(), subGrids.end(), [&](const SubGrid& part) {
    const double centre = (part.west + part.east()) / 2;
    const double left = centre + std::remainder(west - centre, 360.0), right = left + (east - west);
    const bool isApart = (right < part.west || left > part.east()) && right - 360 < part.west;
    return isApart || north < part.south || south > part.north() ||
           (std::floor((left - part.west) / part.stepX) == std::floor((right - part.west) / part.stepX) &&
            std::floor((south - part.south) / part.stepY) == std::floor((north - part.south) / part.stepY));
  });
}

std::vector<SubGrid> nest(const std::vector<SubGrid>& frames, const std::vector<size_t>& parents) {
  std::vector<SubGrid> nested;
  appendChildren(frames, parents, kNoParent, 0, nested);
  if (nested.size() != frames.size()) throw std::runtime_error("the sub-grids' parents form a loop");
  return nested;
}

Grid makeGrid(std::vector<SubGrid> frames, const std::vector<size_t>& parents, size_t channels,
              std::span<const float> values) {
  if (frames.empty() || frames.size() > kMaxSubGrids)
    throw std::runtime_error("there must be from 1 to 4096 sub-grids");
  size_t nodes = 0;
  for (SubGrid& frame : frames) {
    frame.validate();
    frame.firstNode = nodes;
    nodes += frame.columns * frame.rows;
  }
  if (nodes > kMaxGridNodes || channels < 1 || channels > 3 || values.size() != nodes * channels)
    throw std::runtime_error("the values do not fill the sub-grids");
  Grid grid{nest(frames, parents), {}, channels};
  grid.shifts.reserve(values.size() + Grid::kPadding);
  grid.shifts.assign(values.begin(), values.end());
  grid.shifts.resize(values.size() + Grid::kPadding);
  for (const float value : values) {
    if (std::fabs(value) > 180 * 3600) throw std::runtime_error("a value is too large to be a shift");
    grid.hasGaps |= std::isnan(value);
  }
  return grid;
}

std::optional<Grid> withoutZeros(const Grid& grid) {
  if (grid.channels != 2) throw std::runtime_error("the grid does not shift longitude and latitude");
  std::optional<Grid> masked;
  for (size_t i = 0; i + Grid::kPadding < grid.shifts.size(); i += 2) {
    if (grid.shifts[i] != 0 || grid.shifts[i + 1] != 0) continue;
    if (!masked) masked = grid;
    masked->shifts[i] = masked->shifts[i + 1] = NAN;
    masked->hasGaps = true;
  }
  return masked;
}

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
