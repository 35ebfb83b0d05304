// The four methods that blend or count, for ordinary pixels: those whose footprint is whole, opaque and
// full of data. Any other is left to the careful resampler.
#pragma once

#include "raster/nearest.h"
#include "raster/windows.h"

namespace geoshift::GEOSHIFT_TARGET {

// Finds a run's windows, and does the pixels that a subclass leaves.
template <class Real>
class OrdinaryResampler : public FillingResampler {
 public:
  using FillingResampler::FillingResampler;

  void resample(const Run& run) final {
    prefetch(run);
    const bool isWide = shrinks(run);
    const double radius = job_.method == raster::Method::kCubic ? 2 : 1;
    isPlain_ = !isWide && !job_.takesAreas();
    if (job_.takesAreas()) windows_.overAreas(job_, run);
    else if (isPlain_) windows_.aroundCentres(job_, run, radius, radius);
    else
      windows_.aroundCentres(job_, run, radius * std::max(run.stretchX, 1.0),
                             radius * std::max(run.stretchY, 1.0));

    const int across = windows_.across.count, down = windows_.down.count;
    const bool isHeld = static_cast<size_t>(across) <= job_.width && static_cast<size_t>(down) < job_.height;
    const bool fits = isHeld && std::max(across, down) <= kMaxTaps &&
                      (job_.method != raster::Method::kMode || across * down <= kMaxVotes);
    if (fits) windows_.markOutside(isLeft_);
    else std::fill_n(isLeft_, run.count, true);
    for (size_t plane = 0; fits && plane < job_.source.size(); plane++)
      blend(job_.source[plane].data(), job_.target[plane].data() + run.first * pixelSize_, run.count);
    finish(run);
  }

 protected:
  static constexpr int kMaxTaps = 1024, kMaxVotes = 64;
  // A later value takes the mode only if it leads by more than rounding could explain.
  static constexpr float kClearLead = 1.000001F;

  // Writes `count` pixels of one plane, and marks those that it cannot do in `isLeft_`.
  virtual void blend(const std::byte* source, std::byte* target, size_t count) = 0;

  Windows<Real> windows_{};
  bool isPlain_ = false;  // bilinear or cubic, with a kernel that is not widened
  bool isLeft_[raster::kCellSide] = {};

 private:
  GEOSHIFT_INLINE bool lacksSource(const Run& run, size_t i) const {
    return windows_.pixels[i] == Windows<Real>::kNoSource || (isLeft_[i] && !careful_.hasSource(run, i));
  }

  void finish(const Run& run) {
    for (size_t i = 0; i < run.count; i++) {
      const void* next = std::memchr(isLeft_ + i, 1, run.count - i);
      if (next == nullptr) return;
      const size_t start = i = static_cast<size_t>(static_cast<const bool*>(next) - isLeft_);
      while (i < run.count && lacksSource(run, i)) i++;
      if (i > start) fill(run.first + start, i - start);
      if (i < run.count && isLeft_[i]) careful_.resample(run, i);
    }
  }
};

}  // namespace geoshift::GEOSHIFT_TARGET
