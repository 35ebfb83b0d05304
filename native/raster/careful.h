// Resamples any pixel, in doubles: at the source's edge, beside no data, and under partial transparency.
#pragma once

#include "raster/footprint.h"

namespace geoshift::GEOSHIFT_TARGET {

// Does action(T), where T is the C++ type of the samples.
#define GEOSHIFT_FOR_SAMPLE_TYPE(type, action) \
  switch (type) {                              \
    case raster::SampleType::kUint8:           \
      action(uint8_t);                         \
      break;                                   \
    case raster::SampleType::kInt8:            \
      action(int8_t);                          \
      break;                                   \
    case raster::SampleType::kUint16:          \
      action(uint16_t);                        \
      break;                                   \
    case raster::SampleType::kInt16:           \
      action(int16_t);                         \
      break;                                   \
    case raster::SampleType::kUint32:          \
      action(uint32_t);                        \
      break;                                   \
    case raster::SampleType::kInt32:           \
      action(int32_t);                         \
      break;                                   \
    case raster::SampleType::kFloat32:         \
      action(float);                           \
      break;                                   \
    case raster::SampleType::kFloat64:         \
      action(double);                          \
      break;                                   \
  }

class CarefulResampler {
 public:
  explicit CarefulResampler(const raster::Job& job)
      : job_(job), colours_(job.bands - (job.settings.hasAlpha != 0 ? 1 : 0)), noData_(job.settings.noData) {}

  void fill(size_t pixel) const {
    for (size_t band = 0; band < job_.bands; band++)
      write(band, pixel, band < colours_ ? job_.settings.fill : 0, kNaN);
  }

  GEOSHIFT_INLINE bool hasSource(const Run& run, size_t i) const {
    if (!job_.takesAreas()) return isInside(job_, run.x[i], run.y[i]);
    Footprint across, down;
    findFootprint(job_, job_.method, run, i, across, down);
    return across.count > 0 && down.count > 0;
  }

  void resample(const Run& run, size_t i) {
    if (job_.takesAreas()) {
      Footprint across, down;
      findFootprint(job_, job_.method, run, i, across, down);
      return summarise(run.first + i, across, down);
    }
    if (isInside(job_, run.x[i], run.y[i])) interpolate(run.first + i, run.x[i], run.y[i], run);
    else fill(run.first + i);
  }

  // For bilinear and cubic, at a place inside the source.
  void interpolate(size_t pixel, double x, double y, const Run& run) {
    const size_t centre =
        static_cast<size_t>(y + kPixelSlack) * job_.width + static_cast<size_t>(x + kPixelSlack);
    const double alpha = alphaAt(centre);
    if (!(alpha > 0)) return fill(pixel);
    if (colours_ < job_.bands) write(colours_, pixel, alpha, kNaN);
    const bool isWide = shrinks(run);
    const double stretchX = isWide ? std::max(run.stretchX, 1.0) : 1,
                 stretchY = isWide ? std::max(run.stretchY, 1.0) : 1;
    // As in GDAL, a plain cubic that lacks any of its 16 pixels gives way to bilinear.
    const bool isPlainCubic = job_.method == raster::Method::kCubic && !isWide;
    const bool isAtEdge =
        x < 1.5 || y < 1.5 || x >= job_.settings.sourceWidth - 1.5 || y >= job_.settings.sourceHeight - 1.5;
    const raster::Method method = isPlainCubic && isAtEdge ? raster::Method::kBilinear : job_.method;
    weighKernel(window_, method, x, y, stretchX, stretchY);
    for (size_t band = 0; band < colours_; band++) {
      const double value = read(band, centre);
      if (!isData(value)) {
        write(band, pixel, job_.settings.fill, kNaN);
        continue;
      }
      Sum sum = convolve(window_, band);
      if (isPlainCubic && !isAtEdge && sum.lacking > 0) {
        weighKernel(smaller_, raster::Method::kBilinear, x, y, 1, 1);
        sum = convolve(smaller_, band);
      }
      write(band, pixel, sum.weight > 1e-6 ? sum.value / sum.weight : value, noData_);
    }
  }

  // For average and mode.
  void summarise(size_t pixel, const Footprint& across, const Footprint& down) {
    if (across.count == 0 || down.count == 0) return fill(pixel);
    window_.weighAll(job_.method, across, down);
    for (size_t band = 0; band < job_.bands; band++) {
      const Sum sum = convolve(window_, band);
      if (!(sum.weight > 0)) write(band, pixel, band < colours_ ? job_.settings.fill : 0, kNaN);
      else
        write(band, pixel, job_.method == raster::Method::kMode ? commonest() : sum.value / sum.weight,
              band < colours_ ? noData_ : kNaN);
    }
  }

  double read(size_t band, size_t pixel) const {
    const std::byte* at = addressIn(job_.source, band, pixel);
#define GEOSHIFT_READ(T) return static_cast<double>(*reinterpret_cast<const T*>(at))
    GEOSHIFT_FOR_SAMPLE_TYPE(job_.type, GEOSHIFT_READ)
#undef GEOSHIFT_READ
    return kNaN;
  }

 private:
  struct Sum {
    double value = 0, weight = 0;
    size_t lacking = 0;  // pixels with no data
  };
  struct Window {
    void weighAll(raster::Method method, const Footprint& x, const Footprint& y) {
      across = x;
      down = y;
      const auto room = static_cast<size_t>(std::max(x.count, y.count)) + 4;
      if (weightsX.size() < room) {
        weightsX.resize(room);
        weightsY.resize(room);
      }
      weigh(method, x.centre - x.first, x.reach, x.count, weightsX.data());
      weigh(method, y.centre - y.first, y.reach, y.count, weightsY.data());
    }

    Footprint across, down;
    std::vector<double> weightsX, weightsY;
  };
  struct Vote {
    double value, weight;
    size_t order;
    bool operator<(const Vote& other) const {
      return value < other.value || (value == other.value && order < other.order);
    }
  };

  std::byte* addressIn(const std::vector<raster::Plane>& planes, size_t band, size_t pixel) const {
    if (planes.size() == 1) return planes[0].data() + (pixel * job_.step + band) * job_.sampleSize;
    return planes[band].data() + pixel * job_.sampleSize;
  }

  bool isData(double value) const { return value == value && value != noData_; }
  double alphaAt(size_t pixel) const { return colours_ < job_.bands ? read(colours_, pixel) : 1; }

  // A result that happens to be the value to avoid becomes the next one.
  template <class T>
  static T sampleOf(double value, double avoided) {
    constexpr double kLowest = std::numeric_limits<T>::lowest(), kHighest = std::numeric_limits<T>::max();
    if constexpr (std::is_integral_v<T>) {
      const double whole = std::min(kHighest, std::max(kLowest, std::floor(value + 0.5)));
      return static_cast<T>(whole != avoided ? whole : whole == kLowest ? whole + 1 : whole - 1);
    } else {
      const T sample = static_cast<T>(std::isfinite(value) ? std::clamp(value, kLowest, kHighest) : value);
      return sample == avoided ? std::nextafter(sample, sample == 0 ? T{1} : T{0}) : sample;
    }
  }

  void write(size_t band, size_t pixel, double value, double avoided) const {
    std::byte* at = addressIn(job_.target, band, pixel);
#define GEOSHIFT_WRITE(T) *reinterpret_cast<T*>(at) = sampleOf<T>(value, avoided)
    GEOSHIFT_FOR_SAMPLE_TYPE(job_.type, GEOSHIFT_WRITE)
#undef GEOSHIFT_WRITE
  }

  void weighKernel(Window& window, raster::Method method, double x, double y, double stretchX,
                   double stretchY) const {
    const double radius = method == raster::Method::kCubic ? 2 : 1;
    window.weighAll(method, Footprint::ofKernel(x, radius * stretchX, job_.settings.sourceWidth),
                    Footprint::ofKernel(y, radius * stretchY, job_.settings.sourceHeight));
  }

  // A colour counts by its opacity. For the mode, this also gathers the votes.
  Sum convolve(const Window& window, size_t band) {
    const Footprint &across = window.across, &down = window.down;
    votes_.clear();
    Sum sum;
    for (size_t row = 0; row < static_cast<size_t>(down.count); row++) {
      const size_t start =
          (static_cast<size_t>(down.first) + row) * job_.width + static_cast<size_t>(across.first);
      for (size_t column = 0; column < static_cast<size_t>(across.count); column++) {
        const double value = read(band, start + column), alpha = alphaAt(start + column);
        const double weight = window.weightsX[column] * window.weightsY[row] * (band < colours_ ? alpha : 1);
        if (!(alpha > 0) || (band < colours_ && !isData(value))) {
          sum.lacking++;
        } else if (weight != 0) {
          sum.value += weight * value;
          sum.weight += weight;
          if (job_.method == raster::Method::kMode) votes_.push_back({value, weight, votes_.size()});
        }
      }
    }
    return sum;
  }

  // Of values with equal weight, the one that reached it first.
  double commonest() {
    std::sort(votes_.begin(), votes_.end());
    Vote best{0, 0, 0};
    double total = 0;
    for (size_t i = 0; i < votes_.size(); i++) {
      const Vote& vote = votes_[i];
      total = (i > 0 && votes_[i - 1].value == vote.value ? total : 0) + vote.weight;
      const bool isTied = std::abs(total - best.weight) <= 1e-6 * total;
      if (isTied ? vote.order < best.order : total > best.weight) best = {vote.value, total, vote.order};
    }
    return best.value;
  }

  const raster::Job& job_;
  size_t colours_;  // the bands other than alpha
  double noData_;
  Window window_, smaller_;
  std::vector<Vote> votes_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
