// For a whole run at once: the window of source pixels that each target pixel takes. All have one size, so
// that the loops over them are predictable, and pixels beyond a footprint get no weight.
#pragma once

#include "raster/footprint.h"

namespace geoshift::GEOSHIFT_TARGET {

template <class Real>
struct Windows {
  static constexpr size_t kRoom = raster::kCellSide + 8;
  // In place of a window that is not wholly inside, or takes the last row, past which a vector could read.
  static constexpr int32_t kAtEdge = -1, kNoSource = -2;

  // Along one axis, from the window's first edge to the middle of the footprint, and from there to its end.
  struct Axis {
    GEOSHIFT_INLINE void setReach(double all) {
      if (reach[0] != static_cast<Real>(all)) std::fill_n(reach, kRoom, static_cast<Real>(all));
    }

    alignas(64) Real centre[kRoom];
    alignas(64) Real reach[kRoom];
    int count;
  };

  // For a kernel that reaches so many source pixels.
  GEOSHIFT_INLINE void aroundCentres(const raster::Job& job, const Run& run, double reachX, double reachY) {
    across.count = countOf(2 * reachX);
    down.count = countOf(2 * reachY);
    across.setReach(reachX);
    down.setReach(reachY);
    const Limits limits(job, *this, 0.01, 0.01);
    isAllInside_ = isWellInside(job, run, reachX + 2, reachY + 3);
    for (size_t i = 0; isAllInside_ && i < run.count; i += reg::kWidth) {
      const Narrow x = Narrow::load(run.x + i), y = Narrow::load(run.y + i), left = nearest(x - reachX),
                   top = nearest(y - reachY);
      storeIndex(pixels + i, mulAdd(top, limits.width, left));
      reg::store(across.centre + i, (x - left).r);
      reg::store(down.centre + i, (y - top).r);
    }
    if (isAllInside_) return;
    for (size_t i = 0; i < run.count; i += reg::kWidth) {
      const Narrow x = Narrow::load(run.x + i), y = Narrow::load(run.y + i);
      place(limits, i, x, y, nearest(x - reachX), nearest(y - reachY), equal(x, x));
    }
  }

  // As Footprint::ofArea, for the pixels of an ordinary size.
  GEOSHIFT_INLINE void overAreas(const raster::Job& job, const Run& run) {
    alignas(64) double middles[2][kRoom], starts[2][kRoom];
    measure(run.x, run.belowX, run.count, run.stretchX, across, middles[0], starts[0]);
    measure(run.y, run.belowY, run.count, run.stretchY, down, middles[1], starts[1]);
    const Limits limits(job, *this, across.count, down.count);
    for (size_t i = 0; i < run.count; i += reg::kWidth) {
      const Narrow x = Narrow::load(middles[0] + i), y = Narrow::load(middles[1] + i);
      place(limits, i, x, y, Narrow::load(starts[0] + i), Narrow::load(starts[1] + i), equal(x + y, x + y));
    }
  }

  GEOSHIFT_INLINE void markOutside(bool* __restrict marks) const {
    std::memset(marks, 0, raster::kCellSide);
    if (isAllInside_) return;
    for (size_t i = 0; i < raster::kCellSide; i++) marks[i] = pixels[i] < 0;
  }

  alignas(64) int32_t pixels[kRoom];  // the first of each window
  Axis across, down;

 private:
  bool isAllInside_;

  struct Limits {
    // A footprint whose middle is further outside the source than the margins takes nothing from it.
    GEOSHIFT_INLINE Limits(const raster::Job& job, const Windows& windows, double marginX, double marginY)
        : width(job.settings.sourceWidth),
          left(width - windows.across.count),
          top(job.settings.sourceHeight - 1 - windows.down.count),
          middleX(width / 2),
          middleY(job.settings.sourceHeight / 2),
          marginX(marginX),
          marginY(marginY) {}
    double width, left, top, middleX, middleY, marginX, marginY;
  };

  static int countOf(double span) { return static_cast<int>(std::ceil(std::min(span, 1e6))); }

  GEOSHIFT_INLINE void place(const Limits& limits, size_t i, const Narrow& x, const Narrow& y,
                             const Narrow& left, const Narrow& top, const Mask<1>& isSound) {
    const auto isInside = isSound & (left >= 0) & (left <= limits.left) & (top >= 0) & (top <= limits.top);
    const auto isBeyond = (abs(x - limits.middleX) > limits.middleX + limits.marginX) |
                          (abs(y - limits.middleY) > limits.middleY + limits.marginY);
    isAllInside_ = (i == 0 || isAllInside_) && !any(!isInside);
    storeIndex(pixels + i,
               select(isInside, mulAdd(top, limits.width, left), select(isBeyond, kNoSource, kAtEdge)));
    reg::store(across.centre + i, select(isInside, x - left, 0).r);
    reg::store(down.centre + i, select(isInside, y - top, 0).r);
  }

  static GEOSHIFT_INLINE void measure(const double* here, const double* below, size_t count, double stretch,
                                      Axis& axis, double* middles, double* starts) {
    Narrow longest = 1.0;
    for (size_t i = 0; i < count; i += reg::kWidth) {
      const Narrow from = Narrow::load(here + i), to = Narrow::load(below + i + 1),
                   reach = abs(to - from) * 0.5;
      const auto isOrdinary = (reach <= 2 * stretch + 1) & (reach > stretch / 4);
      const Narrow start = nearest(min(from, to) + (kPixelSlack - 0.5));
      failUnless(isOrdinary, (from + to) * 0.5).store(middles + i);
      start.store(starts + i);
      reg::store(axis.reach + i, select(isOrdinary, reach, 0).r);
      longest = max(select(isOrdinary, max(from, to) - start, 0), longest);
    }
    double spans[reg::kWidth];
    longest.store(spans);
    axis.count = countOf(*std::max_element(spans, spans + reg::kWidth) - kPixelSlack);
  }
};

}  // namespace geoshift::GEOSHIFT_TARGET
