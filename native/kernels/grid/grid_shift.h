// Shifts of longitude and latitude by a grid, as NADCON, NTv2 and NADCON5 define them.
// Domain: the grid, with its edges. Worst error: see docs/grids.md.
#pragma once

#include "kernels/grid/grid_lookup.h"

namespace geoshift::GEOSHIFT_TARGET {

template <size_t Taps>
class GridShift {
 public:
  using Group = std::conditional_t<Taps == 2, Wide, Uncommon>;

  explicit GridShift(const StepSpec& spec) : grid_(spec) {
    // Where nodes have no data, a start that is not the target could fall among them.
    if (Taps == 2 && spec.inverse && !spec.grid->hasGaps) fitPlanes();
  }

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    add(p, kDegree);
  }

  // A biquadratic surface jumps where its window moves, so NGS takes the shift back in one step.
  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    if constexpr (Taps == 3) add(p, -kDegree);
    else solve(p);
  }

 private:
  static constexpr double kDegree = 1.0 / 3600;

  struct Plane {
    double middle, perX, perY;
  };

  template <class V>
  GEOSHIFT_INLINE void add(Point<V>& p, double scale) const {
    const V longitude = wrapLongitude(p.x);
    p.y = checkedLatitude(p.y);
    const auto shift = grid_.at(longitude, p.y);
    const V latitude = mulAdd(shift.values[1], scale, p.y);
    p.x = wrapLongitude(mulAdd(shift.values[0], scale, longitude));
    p.y = failUnless((shift.outside <= kGridSlack) & (abs(latitude) <= 90), latitude);
  }

  // Through four places around the centre.
  void fitPlanes() {
    const GridFrame<double>& f = grid_.firstFrame();
    const double dx = f.lastColumn / f.cellsPerDegreeX / 6, dy = f.lastRow / f.cellsPerDegreeY / 6;
    const Narrow x = f.centreX, y = f.centreY;
    const auto west = grid_.at(x - dx, y), east = grid_.at(x + dx, y), south = grid_.at(x, y - dy),
               north = grid_.at(x, y + dy);
    for (size_t c = 0; c < 2; c++) {
      const double w = west.values[c].first(), e = east.values[c].first(), s = south.values[c].first(),
                   n = north.values[c].first();
      planes_[c] = {(w + e + s + n) / 4 * kDegree, (e - w) / (2 * dx) * kDegree,
                    (n - s) / (2 * dy) * kDegree};
    }
  }

  // The target less the shift by those planes, which is mostly in the answer's cell already.
  template <class V>
  GEOSHIFT_INLINE Point<V> firstGuess(const Point<V>& target) const {
    const V x = wrapLongitude(target.x - grid_.firstFrame().centreX),
            y = target.y - grid_.firstFrame().centreY;
    return {target.x - mulAdd(x, planes_[0].perX, mulAdd(y, planes_[0].perY, planes_[0].middle)),
            target.y - mulAdd(x, planes_[1].perX, mulAdd(y, planes_[1].perY, planes_[1].middle)), 0.0};
  }

  // As `improve`, and then twice more with no further lookup. That counts if it stays in the cell.
  template <class V, class M>
  GEOSHIFT_INLINE Point<V> improveInCell(const Point<V>& guess, const Point<V>& target, M& settled) const {
    const auto cell = grid_.template at<V, typename GridLookup<2, Taps>::template Cell<V>>(guess.x, guess.y);
    const Point<V> first{mulAdd(cell.values[0], -kDegree, target.x),
                         mulAdd(cell.values[1], -kDegree, target.y), cell.outside};
    const V startX = first.x - guess.x, startY = first.y - guess.y;
    V dx = 0.0, dy = 0.0, du, dv, step[2];
    GEOSHIFT_UNROLL
    for (V& size : step) {
      du = (startX + dx) * cell.cellsPerDegreeX;
      dv = (startY + dy) * cell.cellsPerDegreeY;
      const V x = mulAdd(du, mulAdd(dv, cell.twist[0], cell.alongU[0]), dv * cell.alongV[0]) * -kDegree;
      const V y = mulAdd(du, mulAdd(dv, cell.twist[1], cell.alongU[1]), dv * cell.alongV[1]) * -kDegree;
      size = abs(x - dx) + abs(y - dy);
      dx = x;
      dy = y;
    }
    const V moved = abs(startX) + abs(startY);
    const auto stays = (max(abs(cell.u + du - 0.5), abs(cell.v + dv - 0.5)) <= 0.5) & (cell.outside < 0) &
                       (moved + step[0] + step[1] + kGridSlack < cell.clearance);
    // The steps shrink by a steady ratio, so the next would be under 1e-15 degrees.
    settled = (moved <= kGridSlack / 2) | (stays & (step[1] * step[1] <= step[0] * 1e-15));
    return {select(stays, first.x + dx, first.x), select(stays, first.y + dy, first.y), first.z};
  }

  // The target less the shift at `guess`, and as z how far that guess is outside the grid.
  template <class V>
  GEOSHIFT_INLINE Point<V> improve(const Point<V>& guess, const Point<V>& target) const {
    const auto shift = grid_.at(guess.x, guess.y);
    return {mulAdd(shift.values[0], -kDegree, target.x), mulAdd(shift.values[1], -kDegree, target.y),
            shift.outside};
  }

  template <class V>
  static GEOSHIFT_INLINE V gap(const Point<V>& a, const Point<V>& b) {
    return abs(a.x - b.x) + abs(a.y - b.y);
  }

  template <class M, class V>
  static GEOSHIFT_INLINE Point<V> pick(const M& mask, const Point<V>& yes, const Point<V>& no) {
    return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
  }

  // A point just outside may be the image of one inside, so only the answer is held to the grid.
  template <class V>
  GEOSHIFT_INLINE void solve(Point<V>& p) const {
    p.y = checkedLatitude(p.y);
    const Point<V> target{wrapLongitude(p.x), p.y, 0.0};
    Point<V> guess = firstGuess(target);
    auto open = abs(p.y) <= 90;
    const auto valid = open;
    for (int round = 0; round < 30 && any(open); round++) {
      auto settled = open;
      guess = pick(open, improveInCell(guess, target, settled), guess);
      open = open & !settled & (gap(guess, target) < kInfinity);
    }
    if (any(open)) guess = pick(open, acrossSeam(guess, target), guess);
    p.x = wrapLongitude(guess.x);
    p.y = failUnless(valid & (guess.z <= kGridSlack) & (abs(guess.y) <= 90), guess.y);
  }

  // Where a sub-grid and its parent disagree, a sliver along their border is the image of no point,
  // and the iteration hops across it. This finds the border, and takes the side that lands nearer.
  template <class V>
  GEOSHIFT_NOINLINE Point<V> acrossSeam(const Point<V>& start, const Point<V>& target) const {
    if (!grid_.isNested()) return {kNaN, kNaN, kNaN};
    Point<V> near = start, far = improve(start, target);
    const V width = gap(near, far), dx = far.x - near.x, dy = far.y - near.y;
    const auto hops = gap(improve(far, target), start) <= width * 0.01;
    for (int round = 0; round < 24; round++) {
      const Point<V> middle{(near.x + far.x) * 0.5, (near.y + far.y) * 0.5, 0.0},
          next = improve(middle, target);
      const auto fallsShort = mulAdd(next.x - middle.x, dx, (next.y - middle.y) * dy) > 0;
      near = pick(fallsShort, middle, near);
      far = pick(fallsShort, far, middle);
    }
    const Point<V> fromNear = improve(near, target), fromFar = improve(far, target);
    const auto takesNear = gap(fromNear, near) <= gap(fromFar, far);
    const Point<V> best = pick(takesNear, near, far);
    return {best.x, best.y, failUnless(hops, select(takesNear, fromNear.z, fromFar.z))};
  }

  GridLookup<2, Taps> grid_;
  Plane planes_[2] = {};  // of the shifts east and north, in degrees
};

}  // namespace geoshift::GEOSHIFT_TARGET
