// Resampling by the nearest pixel, which only copies bytes.
#pragma once

#include "raster/careful.h"

namespace geoshift::GEOSHIFT_TARGET {

// What every method does with pixels that have no source.
class FillingResampler : public Resampler {
 public:
  explicit FillingResampler(const raster::Job& job)
      : job_(job), careful_(job), pixelSize_(job.step * job.sampleSize) {}

  void fill(size_t first, size_t count) final {
    careful_.fill(first);
    for (const raster::Plane& plane : job_.target) {
      std::byte* start = plane.data() + first * pixelSize_;
      for (size_t done = 1; done < count; done *= 2)
        std::memcpy(start + done * pixelSize_, start, std::min(done, count - done) * pixelSize_);
    }
  }

 protected:
  // A cell's rows are too short for the processor to see that the next ones will be wanted.
  GEOSHIFT_INLINE void prefetch(const Run& run) const {
    constexpr size_t kLine = 64;
    const double rows = std::min(std::ceil(run.stretchY), 4.0), ahead = 3 * rows + 2;
    const double x = std::min(run.x[0], run.x[run.count]), y = std::max(run.y[0], run.y[run.count]) + ahead;
    const size_t length =
        static_cast<size_t>(std::min(run.stretchX, 4.0) * static_cast<double>(run.count * pixelSize_));
    if (job_.source.size() > 1 ||
        !(x >= 0 && y >= 0 && x < job_.settings.sourceWidth && y + rows + 1 < job_.settings.sourceHeight))
      return;
    const std::span<std::byte> from =
        job_.source[0].subspan((static_cast<size_t>(y) * job_.width + static_cast<size_t>(x)) * pixelSize_);
    for (size_t row = 0, start = 0; row < static_cast<size_t>(rows); row++, start += job_.width * pixelSize_)
      for (size_t at = start; at < std::min(start + length + kLine, from.size()); at += kLine)
        reg::prefetch(&from[at]);
    const size_t next = (run.first + 2 * job_.targetWidth) * pixelSize_;
    for (size_t at = next; at < std::min(next + run.count * pixelSize_, job_.target[0].size()); at += kLine)
      reg::prefetch(&job_.target[0][at]);
  }

  const raster::Job& job_;
  CarefulResampler careful_;
  size_t pixelSize_;  // bytes, within a plane
};

class NearestResampler final : public FillingResampler {
 public:
  using FillingResampler::FillingResampler;

  void resample(const Run& run) override {
    prefetch(run);
    const double width = job_.settings.sourceWidth, height = job_.settings.sourceHeight;
    int32_t pixels[raster::kCellSide + reg::kWidth];
    if (job_.settings.hasAlpha == 0 && isWellInside(job_, run, 0.01, 0.01)) {
      for (size_t i = 0; i < run.count; i += reg::kWidth)
        storeIndex(pixels + i,
                   mulAdd(floorOf(Narrow::load(run.y + i)), width, floorOf(Narrow::load(run.x + i))));
      return copy(pixels, run.first, run.count);
    }
    Narrow least = 0.0;
    for (size_t i = 0; i < run.count; i += reg::kWidth) {
      const Narrow column = floorOf(Narrow::load(run.x + i)), row = floorOf(Narrow::load(run.y + i));
      const Narrow pixel = select((column >= 0) & (column < width) & (row >= 0) & (row < height),
                                  mulAdd(row, width, column), -1);
      least = min(pixel, least);
      storeIndex(pixels + i, pixel);
    }
    const bool isInside = !any(least < 0);
    for (size_t i = 0; job_.settings.hasAlpha != 0 && i < run.count; i++) {
      if (pixels[i] >= 0 && isClear(static_cast<size_t>(pixels[i]))) pixels[i] = -1;
    }
    if (isInside && job_.settings.hasAlpha == 0) return copy(pixels, run.first, run.count);
    for (size_t start = 0, end = 0; start < run.count; start = end) {
      while (end < run.count && (pixels[end] < 0) == (pixels[start] < 0)) end++;
      if (pixels[start] < 0) fill(run.first + start, end - start);
      else copy(pixels + start, run.first + start, end - start);
    }
  }

 private:
  bool isClear(size_t pixel) const {
    if (job_.sampleSize > 1) return !(careful_.read(job_.bands - 1, pixel) > 0);
    return job_.source.back()[pixel * job_.step + job_.step - 1] == std::byte{0};
  }

  template <size_t kSize>
  static GEOSHIFT_INLINE void gather(const std::byte* from, const int32_t* pixels, std::byte* to,
                                     size_t count, size_t size = kSize) {
    for (size_t i = 0; i < count; i++)
      std::memcpy(to + i * size, from + static_cast<size_t>(pixels[i]) * size, kSize > 0 ? kSize : size);
  }

  // Four bytes move in one step and three do not. The spare one lands on the next pixel, which comes later.
  void gatherThrees(const std::byte* from, const int32_t* pixels, std::byte* to, size_t count) const {
    const auto last = static_cast<int32_t>(job_.width * job_.height - 1);
    size_t i = 0;
    for (; i + 1 < count && pixels[i] != last; i++)
      std::memcpy(to + 3 * i, from + 3 * static_cast<size_t>(pixels[i]), 4);
    gather<3>(from, pixels + i, to + 3 * i, count - i);
  }

  void copy(const int32_t* pixels, size_t first, size_t count) const {
    for (size_t plane = 0; plane < job_.source.size(); plane++) {
      const std::byte* from = job_.source[plane].data();
      std::byte* to = job_.target[plane].data() + first * pixelSize_;
      switch (pixelSize_) {
        case 1:
          gather<1>(from, pixels, to, count);
          break;
        case 2:
          gather<2>(from, pixels, to, count);
          break;
        case 3:
          gatherThrees(from, pixels, to, count);
          break;
        case 4:
          gather<4>(from, pixels, to, count);
          break;
        case 8:
          gather<8>(from, pixels, to, count);
          break;
        default:
          gather<0>(from, pixels, to, count, pixelSize_);
      }
    }
  }
};

}  // namespace geoshift::GEOSHIFT_TARGET
