// Finds the triangle that holds a point, through a grid of cells that each list the triangles that may cross
// them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "math/trigonometry.h"

namespace geoshift::GEOSHIFT_TARGET {

class TriangleIndex {
 public:
  struct Corner {
    double x, y;
  };
  using Corners = std::array<Corner, 3>;

  // A point's weights of the second and third corners are u and v.
  struct Hit {
    size_t triangle;
    double u, v;
  };
  static constexpr size_t kNone = SIZE_MAX;

  // The corners must be finite.
  explicit TriangleIndex(std::vector<Corners> triangles) : corners_(std::move(triangles)) {
    Corner high{-kInfinity, -kInfinity};
    for (const auto& [a, b, c] : corners_) {
      // A triangle with no area gets weights that are not numbers, and so is in no cell.
      const double area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y),
                   scale = std::fabs(area) > 1e-100 ? 1 / area : kNaN;
      frames_.push_back(
          {a.x, a.y, (c.y - a.y) * scale, (a.x - c.x) * scale, (a.y - b.y) * scale, (b.x - a.x) * scale});
      low_ = {std::min({low_.x, a.x, b.x, c.x}), std::min({low_.y, a.y, b.y, c.y})};
      high = {std::max({high.x, a.x, b.x, c.x}), std::max({high.y, a.y, b.y, c.y})};
    }
    // Most cells should lie within one triangle. Long triangles cross many cells, so the cells then grow.
    const auto count = static_cast<double>(corners_.size());
    for (side_ = static_cast<size_t>(std::min(kMostCells, 12 * std::sqrt(count)));; side_ = (side_ + 1) / 2) {
      scale_ = {static_cast<double>(side_) / (high.x - low_.x),
                static_cast<double>(side_) / (high.y - low_.y)};
      lastCell_ = static_cast<double>(side_ - 1);
      uint64_t visits = 0;
      for (const Corners& each : corners_) visits += cellsOf(each).count();
      if (visits <= kMostVisits + 8 * uint64_t{corners_.size()}) break;
    }
    fillCells();
  }

  // The triangles that may hold a point, as places in the list of them all.
  struct Candidates {
    uint32_t begin, end, first;
  };

  // It has no branches, so that the waits for memory of several points overlap.
  GEOSHIFT_INLINE Candidates candidatesAt(double x, double y) const {
    const size_t cell = along(y, low_.y, scale_.y) * side_ + along(x, low_.x, scale_.x);
    return {starts_[cell], starts_[cell + 1], listed_[starts_[cell]]};
  }

  GEOSHIFT_INLINE Hit find(const Candidates& candidates, double x, double y) const {
    for (size_t at = candidates.begin, triangle = candidates.first; at < candidates.end;
         triangle = listed_[++at]) {
      const Hit hit = weigh(triangle, x, y);
      if (std::min(std::min(hit.u, hit.v), 1 - hit.u - hit.v) >= -kSlack) return hit;
    }
    return {kNone, kNaN, kNaN};
  }

  // For a point outside them all: the triangle with the nearest side, or else the nearest centroid.
  Hit nearest(double x, double y, bool bySide) const {
    Hit best{kNone, kNaN, kNaN};
    double least = kInfinity;
    for (size_t i = 0; i < corners_.size(); i++) {
      const auto& [a, b, c] = corners_[i];
      const double dx = (a.x + b.x + c.x) / 3 - x, dy = (a.y + b.y + c.y) / 3 - y;
      const double square =
          bySide ? std::min({squareToSide(a, b, x, y), squareToSide(b, c, x, y), squareToSide(c, a, x, y)})
                 : dx * dx + dy * dy;
      if (!(square < least) || !std::isfinite(frames_[i].uPerX + frames_[i].vPerY)) continue;
      least = square;
      best = weigh(i, x, y);
    }
    return best;
  }

 private:
  // Of a weight: enough that rounding never lets a point through between two triangles.
  static constexpr double kSlack = 1e-10;
  // Along each side, and in all the triangles' boxes.
  static constexpr double kMostCells = 1024;
  static constexpr uint64_t kMostVisits = 1 << 22;

  struct Frame {
    double x, y, uPerX, uPerY, vPerX, vPerY;
  };
  struct Cells {
    size_t left, right, bottom, top;
    uint64_t count() const { return uint64_t{right - left + 1} * (top - bottom + 1); }
  };

  // A place outside, or one that is no number, gets a cell at the edge.
  GEOSHIFT_INLINE size_t along(double place, double low, double scale) const {
    const double cell = (place - low) * scale;
    return static_cast<size_t>(static_cast<int32_t>(std::min(std::max(0.0, cell), lastCell_)));
  }

  Cells cellsOf(const Corners& each) const {
    const auto [west, east] = std::minmax({each[0].x, each[1].x, each[2].x});
    const auto [south, north] = std::minmax({each[0].y, each[1].y, each[2].y});
    return {along(west, low_.x, scale_.x), along(east, low_.x, scale_.x), along(south, low_.y, scale_.y),
            along(north, low_.y, scale_.y)};
  }

  // False if the whole cell is beyond one of the triangle's sides.
  bool mayCross(const Frame& f, size_t column, size_t row) const {
    const double width = 1 / scale_.x, height = 1 / scale_.y;
    const double x = low_.x + (static_cast<double>(column) + 0.5) * width - f.x,
                 y = low_.y + (static_cast<double>(row) + 0.5) * height - f.y;
    const auto most = [&](double perX, double perY) {
      return x * perX + y * perY + 0.501 * (std::fabs(perX) * width + std::fabs(perY) * height);
    };
    return most(f.uPerX, f.uPerY) >= -kSlack && most(f.vPerX, f.vPerY) >= -kSlack &&
           1 + most(-f.uPerX - f.vPerX, -f.uPerY - f.vPerY) >= -kSlack;
  }

  template <class Visit>
  void forEachCell(size_t triangle, const Visit& visit) const {
    const Cells cells = cellsOf(corners_[triangle]);
    for (size_t row = cells.bottom; row <= cells.top; row++) {
      for (size_t column = cells.left; column <= cells.right; column++) {
        if (mayCross(frames_[triangle], column, row)) visit(row * side_ + column);
      }
    }
  }

  void fillCells() {
    starts_.assign(side_ * side_ + 1, 0);
    for (size_t i = 0; i < corners_.size(); i++) forEachCell(i, [this](size_t cell) { starts_[cell]++; });
    for (size_t cell = 1; cell < starts_.size(); cell++) starts_[cell] += starts_[cell - 1];
    // With one more, which is read after the end of a list.
    listed_.resize(starts_.back() + size_t{1});
    // From the last, which leaves each list in the file's order and each start at its list's beginning.
    for (size_t i = corners_.size(); i-- > 0;) {
      forEachCell(i, [this, i](size_t cell) { listed_[--starts_[cell]] = static_cast<uint32_t>(i); });
    }
  }

  GEOSHIFT_INLINE Hit weigh(size_t triangle, double x, double y) const {
    const Frame& f = frames_[triangle];
    return {triangle, (x - f.x) * f.uPerX + (y - f.y) * f.uPerY, (x - f.x) * f.vPerX + (y - f.y) * f.vPerY};
  }

  static double squareToSide(const Corner& a, const Corner& b, double x, double y) {
    const double dx = b.x - a.x, dy = b.y - a.y;
    const double share = std::clamp(((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy), 0.0, 1.0);
    const double missX = a.x + share * dx - x, missY = a.y + share * dy - y;
    return missX * missX + missY * missY;
  }

  std::vector<Corners> corners_;
  std::vector<Frame> frames_;
  Corner low_{kInfinity, kInfinity}, scale_{};
  size_t side_ = 1;
  double lastCell_ = 0;
  std::vector<uint32_t> starts_, listed_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
