// Finds where the pixels of a cell come from. Where samples show the mapping to be nearly linear it is
// interpolated. Elsewhere the cell is halved, down to parts that are mapped pixel by pixel.
#pragma once

#include "simd/lanes.h"

namespace geoshift::GEOSHIFT_TARGET {

// Pixels in a row of the target, and their places in the source. There is one place more than pixels.
struct Run {
  size_t first, count;  // `first` counts from the job's first row
  const double *x, *y;
  const double *belowX, *belowY;  // the next row's, for methods that take areas
  double stretchX, stretchY;      // source pixels for each target pixel
  bool isStraight;
};

// Takes the runs of one job.
class Resampler {
 public:
  virtual ~Resampler() = default;
  virtual void resample(const Run& run) = 0;
  virtual void fill(size_t first, size_t count) = 0;
};

class CellMapper {
 public:
  CellMapper(const raster::Job& job, Resampler& resampler, Outcome& outcome)
      : job_(job), resampler_(resampler), outcome_(outcome), shift_(job.takesAreas() ? 0 : 0.5) {}

  // Stops early if a branch must be opened.
  void run(size_t firstCell, size_t lastCell) {
    for (size_t cell = firstCell; cell < lastCell && outcome_.wanted.empty(); cell++) {
      const size_t left = cell % job_.cellsAcross() * raster::kCellSide;
      const size_t top = job_.firstRow + cell / job_.cellsAcross() * raster::kCellSide;
      if (left == 0 || waiting_.size() >= kMostWaiting) resampleWaiting();
      cellHeight_ = std::min(raster::kCellSide, job_.lastRow - top);
      const Part whole{left, top, std::min(raster::kCellSide, job_.targetWidth - left), cellHeight_};
      if (job_.plan && job_.settings.tolerance > 0) divide(whole);
      else mapExactly(whole);
    }
    resampleWaiting();
  }

 private:
  struct Part {
    size_t left, top, width, height;
  };
  // One source ordinate over a part, interpolated between the part's corners.
  struct Surface {
    Surface(const double* probes, const Part& part) {
      const auto width = static_cast<double>(part.width), height = static_cast<double>(part.height);
      start = blend(probes, 0, 0);
      down = (blend(probes, 0, 1) - start) / height;
      across = (blend(probes, 1, 0) - start) / width;
      twist = ((blend(probes, 1, 1) - blend(probes, 0, 1)) / width - across) / height;
      const double middleAcross = across + twist * height / 2, middleDown = down + twist * width / 2;
      stretch = std::sqrt(middleAcross * middleAcross + middleDown * middleDown);
    }

    GEOSHIFT_INLINE void writeRow(size_t row, size_t width, double* to) const {
      alignas(64) static constexpr double kCounting[] = {0, 1, 2,  3,  4,  5,  6,  7,
                                                         8, 9, 10, 11, 12, 13, 14, 15};
      const auto v = static_cast<double>(static_cast<int>(row));
      const double first = start + down * v, step = across + twist * v;
      Lanes<2> index = Lanes<2>::load(kCounting);
      for (size_t i = 0; i <= width; i += 2 * reg::kWidth, index = index + double{2 * reg::kWidth})
        mulAdd(index, step, first).store(to + i);
    }

    double start, across, down, twist, stretch;
  };
  struct StraightPart {
    Part part;
    Surface x, y;
  };
  struct Places {
    alignas(64) double x[raster::kCellSide + 2 * reg::kWidth], y[raster::kCellSide + 2 * reg::kWidth];
  };

  // A part is probed at kProbes × kProbes places. Between them an error grows by far less than a third.
  static constexpr size_t kProbes = 5, kSmallestSide = 8, kRunOfOneStretch = 16, kMostWaiting = 32;
  static constexpr double kShareOfTolerance = 0.75;

  // Maps target pixels in place. False if a branch must be opened first, and the job then run again.
  bool map(Places& places, size_t count) {
    const Array columns[] = {{reinterpret_cast<std::byte*>(places.x), false},
                             {reinterpret_cast<std::byte*>(places.y), false}};
    job_.plan->target.runRange(*job_.plan, {columns, columns, count}, 0, count, outcome_);
    wrap(places, count);
    return outcome_.wanted.empty();
  }

  void wrap(Places& places, size_t count) const {
    const double period = job_.settings.period, middle = job_.settings.sourceWidth / 2;
    for (size_t i = 0; period > 0 && i < count; i += reg::kWidth) {
      const Narrow x = Narrow::load(places.x + i);
      select(abs(x - middle) <= middle, x, x - nearest((x - middle) / period) * period).store(places.x + i);
    }
  }

  static double blend(const double* probes, double u, double v) {
    constexpr size_t kRight = kProbes - 1, kBelow = kProbes * kRight;
    const double top = probes[0] + (probes[kRight] - probes[0]) * u;
    return top + (probes[kBelow] + (probes[kBelow + kRight] - probes[kBelow]) * u - top) * v;
  }

  void divide(const Part& part) {
    if (part.width <= kSmallestSide && part.height <= kSmallestSide) return mapExactly(part);
    constexpr double kStep = 1.0 / (kProbes - 1);
    Places& probes = probes_;
    for (size_t i = 0; i < kProbes * kProbes; i++) {
      const size_t probeRow = i / kProbes;
      probes.x[i] =
          static_cast<double>(part.left) + shift_ + static_cast<double>(part.width * (i % kProbes)) * kStep;
      probes.y[i] =
          static_cast<double>(part.top) + shift_ + static_cast<double>(part.height * probeRow) * kStep;
    }
    if (!map(probes, kProbes * kProbes)) return;
    const double allowed = job_.settings.tolerance * kShareOfTolerance;
    size_t close = 0, failed = 0;
    for (size_t row = 0, i = 0; row < kProbes; row++) {
      for (size_t column = 0; column < kProbes; column++, i++) {
        const double u = static_cast<double>(column) * kStep, v = static_cast<double>(row) * kStep;
        const double dx = blend(probes.x, u, v) - probes.x[i], dy = blend(probes.y, u, v) - probes.y[i];
        close += dx * dx + dy * dy <= allowed * allowed ? 1 : 0;
        failed += probes.x[i] == probes.x[i] ? 0 : 1;
      }
    }
    if (close == kProbes * kProbes) return interpolate(part);
    // An island of valid pixels could lie between the probes, and halving would not find it sooner.
    if (failed == kProbes * kProbes) return mapExactly(part);
    const size_t left = part.width > kSmallestSide ? part.width / 2 : part.width;
    const size_t upper = part.height > kSmallestSide ? part.height / 2 : part.height;
    const Part quarters[] = {{part.left, part.top, left, upper},
                             {part.left + left, part.top, part.width - left, upper},
                             {part.left, part.top + upper, left, part.height - upper},
                             {part.left + left, part.top + upper, part.width - left, part.height - upper}};
    for (const Part& quarter : quarters)
      if (quarter.width > 0 && quarter.height > 0) divide(quarter);
  }

  static bool misses(const double* probes, double size) {
    const auto [least, most] = std::minmax_element(probes, probes + kProbes * kProbes);
    return *most < -1 || *least > size + 1;
  }

  void interpolate(const Part& part) {
    if (misses(probes_.x, job_.settings.sourceWidth) || misses(probes_.y, job_.settings.sourceHeight)) {
      for (size_t row = 0; row < part.height; row++) resampler_.fill(firstOf(part, row), part.width);
      return;
    }
    const StraightPart straight{part, {probes_.x, part}, {probes_.y, part}};
    if (part.height == cellHeight_) return waiting_.push_back(straight);
    for (size_t row = 0; row < part.height; row++) resampleRow(straight, row);
  }

  // Cells side by side are done a row at a time, since memory is far quicker along a row than down a column.
  void resampleWaiting() {
    for (size_t row = 0; row < cellHeight_; row++)
      for (const StraightPart& straight : waiting_) resampleRow(straight, row);
    waiting_.clear();
  }

  void resampleRow(const StraightPart& straight, size_t row) {
    const size_t width = straight.part.width;
    for (size_t each = row; each <= row + (job_.takesAreas() ? 1 : 0); each++) {
      straight.x.writeRow(each, width, rows_[each % 2].x);
      straight.y.writeRow(each, width, rows_[each % 2].y);
    }
    emit(straight.part, row, 0, width, straight.x.stretch, straight.y.stretch, true);
  }

  bool mapRow(const Part& part, size_t row) {
    Places& places = rows_[row % 2];
    const size_t at = (part.top + row - job_.firstRow) * (job_.targetWidth + 1) + part.left;
    for (size_t i = 0; i <= part.width; i++) {
      places.x[i] = job_.plan ? static_cast<double>(part.left + i) + shift_ : job_.table[2 * (at + i)];
      places.y[i] = job_.plan ? static_cast<double>(part.top + row) + shift_ : job_.table[2 * (at + i) + 1];
    }
    if (job_.plan) return map(places, part.width + 1);
    wrap(places, part.width + 1);
    return true;
  }

  // The middle one of three estimates, so that a seam between two pixels does not count.
  static double stretchAlong(const double* here, const double* below, size_t count) {
    double squares[3];
    for (size_t k = 0; k < 3; k++) {
      const size_t i = k * (count - 1) / 2;
      const double across = here[i + 1] - here[i], down = below[i] - here[i];
      const double square = across * across + down * down;
      squares[k] = square == square ? square : 0;
    }
    return std::sqrt(
        std::max(std::min(squares[0], squares[1]), std::min(std::max(squares[0], squares[1]), squares[2])));
  }

  void mapExactly(const Part& part) {
    for (size_t row = 0; row <= part.height && mapRow(part, row); row++) {
      const Places &above = rows_[(row + 1) % 2], &here = rows_[row % 2];
      for (size_t at = 0; row > 0 && at < part.width; at += kRunOfOneStretch) {
        const size_t count = std::min(kRunOfOneStretch, part.width - at);
        emit(part, row - 1, at, count, stretchAlong(above.x + at, here.x + at, count),
             stretchAlong(above.y + at, here.y + at, count), false);
      }
    }
  }

  size_t firstOf(const Part& part, size_t row) const {
    return (part.top + row - job_.firstRow) * job_.targetWidth + part.left;
  }

  // GDAL has one stretch for a whole frame. That is taken wherever it is nearly right, as it is not around a
  // pole. The limit keeps a wild mapping from reading the whole source for each pixel.
  static double settled(double local, double whole) {
    constexpr double kNearly = 1.5, kMost = 16;
    return local < whole * kNearly && whole < local * kNearly ? whole
                                                              : std::min(local, kMost * std::max(whole, 1.0));
  }

  void emit(const Part& part, size_t row, size_t at, size_t count, double stretchX, double stretchY,
            bool isStraight) {
    const Places &here = rows_[row % 2], &below = rows_[(row + 1) % 2];
    resampler_.resample({firstOf(part, row) + at, count, here.x + at, here.y + at, below.x + at, below.y + at,
                         settled(stretchX, job_.settings.stretchX), settled(stretchY, job_.settings.stretchY),
                         isStraight});
  }

  const raster::Job& job_;
  Resampler& resampler_;
  Outcome& outcome_;
  double shift_;  // from a pixel's corner to the place that is mapped
  Places probes_{}, rows_[2]{};
  size_t cellHeight_ = 0;
  std::vector<StraightPart> waiting_;  // as tall as their cells, and in one row of cells
};

}  // namespace geoshift::GEOSHIFT_TARGET
