// Interpolation in a grid: bilinear in a point's cell, or biquadratic in the nine nodes nearest to it
// (Smith, NOAA Technical Memorandum NOS NGS 84). Domain: the grid, with its edges.
#pragma once

#include "math/trigonometry.h"
#include "pipeline/kernel_step.h"

namespace geoshift::GEOSHIFT_TARGET {

// Degrees, about a micrometre: enough that rounding never moves an edge outside.
inline constexpr double kGridSlack = 1e-11;

// A sub-grid by its centre, so that longitudes wrap around it. T is a double or a lane type.
template <class T>
struct GridFrame {
  T centreX, centreY, cellsPerDegreeX, cellsPerDegreeY, lastColumn, lastRow, firstNode;
};

// Taps is how many nodes it takes along each axis: 2 or 3.
template <size_t Channels, size_t Taps>
class GridLookup {
 public:
  template <class V>
  struct Sample {
    V values[Channels];
    V outside;  // degrees beyond the grid's edge, where the values are those of the edge
  };

  // A bilinear sample, with what carries it to any other point of its cell.
  template <class V>
  struct Cell : Sample<V> {
    V u, v, cellsPerDegreeX, cellsPerDegreeY;  // u and v run from 0 to 1
    V alongU[Channels], alongV[Channels], twist[Channels];
    V clearance;  // degrees to the nearest border at which another sub-grid may take over
  };

  // It takes `count` sub-grids from the first that is given, or else all.
  explicit GridLookup(const StepSpec& spec, size_t first = 0, size_t count = std::dynamic_extent)
      : grid_(spec.grid) {
    spec.require(grid_ != nullptr && grid_->channels == Channels, "no grid of this kind");
    const std::span<const SubGrid> all(grid_->subGrids);
    spec.require(
        first < all.size() && count > 0 && (count == std::dynamic_extent || count <= all.size() - first),
        "no such sub-grids");
    std::vector<size_t> ancestors;
    for (const SubGrid& g : all.subspan(first, count)) {
      spec.require(g.columns >= Taps && g.rows >= Taps, "the grid is too small for its interpolation");
      const size_t index = parts_.size();
      while (!ancestors.empty() && index > ancestors.back() + parts_[ancestors.back()].descendants)
        ancestors.pop_back();
      const GridFrame<double> frame{std::remainder((g.west + g.east()) / 2, 360.0),
                                    (g.south + g.north()) / 2,
                                    1 / g.stepX,
                                    1 / g.stepY,
                                    static_cast<double>(g.columns - 1),
                                    static_cast<double>(g.rows - 1),
                                    static_cast<double>(g.firstNode)};
      parts_.push_back({frame, (g.east() - g.west) / 2, (g.north() - g.south) / 2,
                        ancestors.empty() ? -1 : static_cast<double>(ancestors.back()), g.descendants});
      ancestors.push_back(index);
    }
  }

  bool isNested() const { return parts_.size() > 1; }

  template <class V, class Result = Sample<V>>
  GEOSHIFT_INLINE Result at(const V& x, const V& y) const {
    if (isNested()) return lookUpNested<Result>(x, y);
    return interpolate<Result>(parts_[0].frame, x, y, parts_[0].outside(x, y), V(kInfinity));
  }

  const GridFrame<double>& firstFrame() const { return parts_[0].frame; }

 private:
  struct Part {
    GridFrame<double> frame;
    double halfWidth, halfHeight, parent;
    size_t descendants;

    template <class V>
    GEOSHIFT_INLINE V outside(const V& x, const V& y) const {
      return max(abs(wrapLongitude(x - frame.centreX)) - halfWidth, abs(y - frame.centreY) - halfHeight);
    }
  };

  // The nodes that one row gives, with room for whole loads of four.
  template <class V>
  using Row = V[(Taps * Channels + 3) / 4 * 4];

  // Takes the first top-level grid that holds the point, or the nearest; then its finest descendant.
  template <class Result, class V>
  GEOSHIFT_NOINLINE Result lookUpNested(const V& x, const V& y) const {
    V chosen = 0.0, outside = kInfinity, clearance = kInfinity;
    const GridFrame<double>& first = parts_[0].frame;
    GridFrame<V> frame{first.centreX,    first.centreY, first.cellsPerDegreeX, first.cellsPerDegreeY,
                       first.lastColumn, first.lastRow, first.firstNode};
    for (size_t i = 0; i < parts_.size(); i++) {
      const Part& part = parts_[i];
      const V distance = part.outside(x, y);
      const auto take = part.parent < 0 ? (outside > kGridSlack) & (distance < outside)
                                        : equal(chosen, part.parent) & (distance <= kGridSlack);
      clearance =
          min(part.parent < 0 ? abs(distance) : select(equal(chosen, part.parent), abs(distance), kInfinity),
              clearance);
      if (!any(take)) {
        i += part.descendants;
        continue;
      }
      chosen = select(take, static_cast<double>(i), chosen);
      outside = select(take, distance, outside);
      const GridFrame<double>& f = part.frame;
      frame = {select(take, f.centreX, frame.centreX),
               select(take, f.centreY, frame.centreY),
               select(take, f.cellsPerDegreeX, frame.cellsPerDegreeX),
               select(take, f.cellsPerDegreeY, frame.cellsPerDegreeY),
               select(take, f.lastColumn, frame.lastColumn),
               select(take, f.lastRow, frame.lastRow),
               select(take, f.firstNode, frame.firstNode)};
    }
    return interpolate<Result>(frame, x, y, outside, clearance);
  }

  template <class Result, class T, class V>
  GEOSHIFT_INLINE Result interpolate(const GridFrame<T>& f, const V& x, const V& y, const V& outside,
                                     const V& clearance) const {
    // In this order max turns NaN into 0, so that every index is inside the grid.
    const V u = min(max(mulAdd(wrapLongitude(x - f.centreX), f.cellsPerDegreeX, f.lastColumn * 0.5), 0),
                    f.lastColumn);
    const V v = min(max(mulAdd(y - f.centreY, f.cellsPerDegreeY, f.lastRow * 0.5), 0), f.lastRow);
    const V column = firstTap(u, V(f.lastColumn)), row = firstTap(v, V(f.lastRow));
    const V stride = (f.lastColumn + 1) * double{Channels},
            node = mulAdd(row, stride, (column + f.firstNode) * double{Channels});
    Row<V> rows[Taps];
    V across[Channels][Taps];
    GEOSHIFT_UNROLL
    for (size_t r = 0; r < Taps; r++) {
      load(r == 0 ? node : mulAdd(stride, static_cast<double>(r), node), rows[r]);
      GEOSHIFT_UNROLL
      for (size_t c = 0; c < Channels; c++) across[c][r] = blend<Channels>(rows[r] + c, u - column);
    }
    Result sample;
    GEOSHIFT_UNROLL
    for (size_t c = 0; c < Channels; c++) sample.values[c] = blend<1>(across[c], v - row);
    sample.outside = outside;
    if constexpr (Channels == 1 && Taps == 2) {
      const auto lacking = !equal(sample.values[0], sample.values[0]);
      if (any(lacking))
        sample.values[0] = select(lacking, fromCornersWithData(rows, u - column, v - row), sample.values[0]);
    }
    if constexpr (std::is_same_v<Result, Cell<V>>) {
      sample.u = u - column;
      sample.v = v - row;
      sample.cellsPerDegreeX = f.cellsPerDegreeX;
      sample.cellsPerDegreeY = f.cellsPerDegreeY;
      sample.clearance = clearance;
      GEOSHIFT_UNROLL
      for (size_t c = 0; c < Channels; c++) {
        const V below = rows[0][Channels + c] - rows[0][c];
        sample.twist[c] = (rows[1][Channels + c] - rows[1][c]) - below;
        sample.alongU[c] = mulAdd(sample.twist[c], sample.v, below);
        sample.alongV[c] = across[c][1] - across[c][0];
      }
    }
    return sample;
  }

  template <class V>
  static GEOSHIFT_INLINE V firstTap(const V& place, const V& last) {
    if constexpr (Taps == 2) return min(nearest(place - 0.5), last - 1);
    else return min(max(nearest(place) - 1, 0), last - 2);
  }

  template <class V>
  GEOSHIFT_INLINE void load(const V& node, Row<V>& row) const {
    int32_t starts[V::kSize];
    storeIndex(starts, node);
    GEOSHIFT_UNROLL
    for (size_t i = 0; i < Taps * Channels; i += 4)
      loadQuads(grid_->shifts.data() + i, starts, row[i], row[i + 1], row[i + 2], row[i + 3]);
  }

  // The line or parabola through values that are Stride apart, at t nodes from the first.
  template <size_t Stride, class V>
  static GEOSHIFT_INLINE V blend(const V* values, const V& t) {
    const V rise = values[Stride] - values[0];
    if constexpr (Taps == 2) return mulAdd(rise, t, values[0]);
    else
      return mulAdd(mulAdd((values[2 * Stride] - values[Stride]) - rise, mulAdd(t, 0.5, -0.5), rise), t,
                    values[0]);
  }

  // Along a coast a geoid model lacks some of a cell's corners. As in PROJ, the others share their weight.
  template <class V>
  static GEOSHIFT_INLINE V fromCornersWithData(const Row<V> (&rows)[Taps], const V& u, const V& v) {
    V sum = 0.0, total = 0.0;
    for (size_t r = 0; r < 2; r++) {
      for (size_t c = 0; c < 2; c++) {
        const auto hasData = equal(rows[r][c], rows[r][c]);
        const V weight = select(hasData, (c == 0 ? 1 - u : u) * (r == 0 ? 1 - v : v), 0);
        sum = mulAdd(select(hasData, rows[r][c], 0), weight, sum);
        total = total + weight;
      }
    }
    return sum / total;
  }

  std::shared_ptr<const Grid> grid_;
  std::vector<Part> parts_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
