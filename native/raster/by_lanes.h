// Ordinary pixels of the common layouts, with one target pixel in each lane of a register.
#pragma once

#include "raster/ordinary.h"
#include "simd/words.h"

namespace geoshift::GEOSHIFT_TARGET {

// A window's rows are read 16 bytes at a time, which must hold four pixels. The source must be at least 16
// bytes wide, so that such a read ends within the row below.
template <class T, size_t kBands>
class LaneResampler final : public OrdinaryResampler<float> {
 public:
  explicit LaneResampler(const raster::Job& job)
      : OrdinaryResampler(job),
        rowSize_(job.width * kPixelSize),
        hasAlpha_(job.settings.hasAlpha != 0),
        isMasked_(hasAlpha_ || !std::isnan(job.settings.noData)) {
    std::fill_n(noData_, kBands, static_cast<float>(job.settings.noData));
    if (hasAlpha_) noData_[kBands - 1] = static_cast<float>(kNaN);
  }

 private:
  static constexpr size_t kPixelSize = kBands * sizeof(T);
  static_assert(kPixelSize <= 4);
  static constexpr float kLowest = std::numeric_limits<T>::lowest(), kHighest = std::numeric_limits<T>::max();
  enum class Kernel : uint8_t { kBilinear, kCubic, kAnySize, kMode };

  // One register of target pixels.
  struct Block {
    size_t first;  // within the run
    const std::byte* source;
    const uint32_t* offsets;  // bytes to each window
    Floats faults;            // 0 for a pixel whose result can stand, and otherwise more
    Floats results[kBands];
  };

  void blend(const std::byte* source, std::byte* target, size_t count) override {
    findOffsets(count);
    if (job_.method == raster::Method::kMode) blendAll<Kernel::kMode>(source, count);
    else if (!isPlain_) blendAll<Kernel::kAnySize>(source, count);
    else if (job_.method == raster::Method::kCubic) blendAll<Kernel::kCubic>(source, count);
    else blendAll<Kernel::kBilinear>(source, count);
    std::memcpy(target, results_, count * kPixelSize);
  }

  // A pixel that is left for later, and a spare lane, get some window of the source. Its result is not used.
  void findOffsets(size_t count) {
    const size_t lastRow = job_.height - 1 - static_cast<size_t>(windows_.down.count);
    const Integers last(
        static_cast<int32_t>((lastRow + 1) * job_.width - static_cast<size_t>(windows_.across.count)));
    for (size_t i = 0; i < count; i += kWordLanes) {
      const Integers pixels = min(max(packAt<Integers>(windows_.pixels + i), Integers(0)), last);
      const Words offsets = packAt<Words>(&pixels) * Words(kPixelSize);
      std::memcpy(offsets_ + i, &offsets, sizeof offsets);
    }
  }

  template <Kernel kKernel>
  GEOSHIFT_NOINLINE void blendAll(const std::byte* source, size_t count) {
    for (size_t first = 0; first < count; first += kWordLanes) {
      Block block{first, source, offsets_ + first, Floats(0), {}};
      if constexpr (kKernel == Kernel::kBilinear) bilinear(block);
      else if constexpr (kKernel == Kernel::kCubic) cubic(block);
      else if constexpr (kKernel == Kernel::kAnySize) convolve(block);
      else vote(block);
      store(block);
    }
  }

  // Reads pixels side by side from each window, starting so many bytes into it.
  template <size_t kCount>
  GEOSHIFT_INLINE void read(Block& block, size_t start, Floats (&samples)[kCount][kBands]) const {
    Words words[4];
    loadWords(block.source + start, block.offsets, words);
    GEOSHIFT_UNROLL
    for (size_t k = 0; k < kCount * kBands; k++) samples[k / kBands][k % kBands] = sampleAt<T>(words, k);
    if (!isMasked_) return;
    GEOSHIFT_UNROLL
    for (size_t k = 0; k < kCount * kBands; k++)
      block.faults = ifEqual(sampleAt<T>(words, k), Floats(noData_[k % kBands]), Floats(1), block.faults);
    if (kBands == 1 || !hasAlpha_) return;
    GEOSHIFT_UNROLL
    for (size_t x = 0; x < kCount; x++)
      block.faults = ifLess(samples[x][kBands - 1], Floats(kHighest), Floats(1), block.faults);
  }

  // Adds four pixels of a row to the results.
  GEOSHIFT_INLINE void addFour(Block& block, size_t start, const Floats* weightsX,
                               const Floats& weightY) const {
    Floats samples[4][kBands];
    read(block, start, samples);
    GEOSHIFT_UNROLL
    for (size_t band = 0; band < kBands; band++) {
      Floats sum = samples[0][band] * weightsX[0];
      GEOSHIFT_UNROLL
      for (size_t x = 1; x < 4; x++) sum = mulAdd(samples[x][band], weightsX[x], sum);
      block.results[band] = mulAdd(sum, weightY, block.results[band]);
    }
  }

  static GEOSHIFT_INLINE Floats between(const Floats& from, const Floats& to, const Floats& share) {
    return mulAdd(to - from, share, from);
  }

  GEOSHIFT_INLINE void bilinear(Block& block) const {
    const Floats u = packAt<Floats>(windows_.across.centre + block.first) - Floats(0.5);
    const Floats v = packAt<Floats>(windows_.down.centre + block.first) - Floats(0.5);
    Floats above[2][kBands], below[2][kBands];
    read(block, 0, above);
    read(block, rowSize_, below);
    GEOSHIFT_UNROLL
    for (size_t band = 0; band < kBands; band++)
      block.results[band] =
          between(between(above[0][band], above[1][band], u), between(below[0][band], below[1][band], u), v);
  }

  // Keys' weights of four pixels, as cubics in the distance t from the middle of the second.
  static GEOSHIFT_INLINE void weighFour(const float* centres, Floats (&weights)[4]) {
    const Floats t = packAt<Floats>(centres) - Floats(1.5), rest = Floats(1) - t,
                 dip = t * rest * Floats(-0.5);
    weights[0] = dip * rest;
    weights[1] = mulAdd(mulAdd(t, Floats(1.5), Floats(-2.5)), t * t, Floats(1));
    weights[2] = mulAdd(mulAdd(rest, Floats(1.5), Floats(-2.5)), rest * rest, Floats(1));
    weights[3] = dip * t;
  }

  GEOSHIFT_INLINE void cubic(Block& block) const {
    Floats weightsX[4], weightsY[4];
    weighFour(windows_.across.centre + block.first, weightsX);
    weighFour(windows_.down.centre + block.first, weightsY);
    for (size_t y = 0; y < 4; y++) addFour(block, y * rowSize_, weightsX, weightsY[y]);
  }

  // The footprints of a block along one axis.
  struct Spans {
    GEOSHIFT_INLINE Spans(const Windows<float>::Axis& axis, size_t first)
        : centre(packAt<Floats>(axis.centre + first)),
          reach(packAt<Floats>(axis.reach + first)),
          count(static_cast<size_t>(axis.count)) {
      // Some other block of the run may be the only one that needs the window's last pixel.
      if (count > 1 && allAtMost(centre + reach, static_cast<float>(count - 1))) count--;
    }

    GEOSHIFT_INLINE Floats weightAt(raster::Method method, size_t place) const {
      return weightsAt(method, Floats(static_cast<float>(static_cast<int>(place)) + 0.5F) - centre, reach);
    }

    Floats centre, reach;
    size_t count;
  };

  GEOSHIFT_INLINE void convolve(Block& block) const {
    const raster::Method method = job_.method;
    const Spans across(windows_.across, block.first), down(windows_.down, block.first);
    Floats totalX(0), totalY(0);
    for (size_t left = 0; left < across.count; left += 4) {
      Floats weightsX[4];
      GEOSHIFT_UNROLL
      for (size_t x = 0; x < 4; x++) totalX = totalX + (weightsX[x] = across.weightAt(method, left + x));
      totalY = Floats(0);
      for (size_t y = 0; y < down.count; y++) {
        const Floats weightY = down.weightAt(method, y);
        totalY = totalY + weightY;
        addFour(block, y * rowSize_ + left * kPixelSize, weightsX, weightY);
      }
    }
    const Floats scale = Floats(1) / (totalX * totalY);
    GEOSHIFT_UNROLL
    for (size_t band = 0; band < kBands; band++) block.results[band] = block.results[band] * scale;
  }

  // Each pixel's weight, with that of its equals before it, is held against the best so far.
  GEOSHIFT_INLINE void vote(Block& block) const {
    const Spans across(windows_.across, block.first), down(windows_.down, block.first);
    // The last read of a row may spill three pixels into the next, which is read later.
    Floats values[kMaxVotes + 3][kBands], weights[kMaxVotes], most[kBands] = {};
    for (size_t y = 0, at = 0; y < down.count; y++) {
      const Floats weightY = down.weightAt(raster::Method::kMode, y);
      for (size_t x = 0; x < across.count; x++, at++) {
        if (x % 4 == 0) {
          Floats samples[4][kBands];
          read(block, y * rowSize_ + x * kPixelSize, samples);
          GEOSHIFT_UNROLL
          for (size_t k = 0; k < 4 * kBands; k++)
            values[at + k / kBands][k % kBands] = samples[k / kBands][k % kBands];
        }
        weights[at] = across.weightAt(raster::Method::kMode, x) * weightY;
        Floats totals[kBands];
        GEOSHIFT_UNROLL
        for (size_t band = 0; band < kBands; band++) totals[band] = weights[at];
        for (size_t k = 0; k < at; k++) {
          GEOSHIFT_UNROLL
          for (size_t band = 0; band < kBands; band++)
            totals[band] = totals[band] + ifEqual(values[k][band], values[at][band], weights[k], Floats(0));
        }
        GEOSHIFT_UNROLL
        for (size_t band = 0; band < kBands; band++) {
          block.results[band] = ifLess(most[band], totals[band], values[at][band], block.results[band]);
          most[band] = max(totals[band] * Floats(kClearLead), most[band]);
          if constexpr (!std::is_integral_v<T>)
            block.faults = mulAdd(values[at][band], Floats(0), block.faults);
        }
      }
    }
  }

  GEOSHIFT_INLINE void store(Block& block) {
    Words pixels(0);
    GEOSHIFT_UNROLL
    for (size_t band = 0; band < kBands; band++) {
      Floats result = block.results[band];
      if constexpr (std::is_integral_v<T>) {
        // Counted from the lowest value, rounding toward zero is rounding down.
        result = min(max(result + Floats(0.5F - kLowest), Floats(0)), Floats(kHighest - kLowest));
        const Integers whole = result.as<int32_t>() + Integers(std::numeric_limits<T>::lowest());
        pixels = pixels | (packAt<Words>(&whole) << Words(static_cast<uint32_t>(8 * band)));
        result = whole.as<float>();
      } else {
        pixels = packAt<Words>(&result);
        block.faults = mulAdd(result, Floats(0), block.faults);
      }
      if (isMasked_) block.faults = ifEqual(result, Floats(noData_[band]), Floats(1), block.faults);
    }
    write(pixels, results_ + block.first * kPixelSize);
    if (allAtMost(block.faults, 0)) return;
    const Floats faults = block.faults;
    for (size_t i = 0; i < kWordLanes; i++) isLeft_[block.first + i] |= faults[i] != 0;
  }

  static GEOSHIFT_INLINE void write(const Words& pixels, std::byte* to) {
    if constexpr (kPixelSize == 3) {
      // Two pixels close up into six bytes. The two spare ones land on the next pixel, which comes later.
      using Pairs = Pack<uint64_t, kWordLanes / 2>;
      const Pairs apart = packAt<Pairs>(&pixels);
      const Pairs closed = (apart & Pairs(0xffffff)) | (apart >> Pairs(32) << Pairs(24));
      GEOSHIFT_UNROLL
      for (size_t i = 0; i < kWordLanes / 2; i++) {
        const uint64_t pair = closed[i];
        std::memcpy(to + 6 * i, &pair, sizeof pair);
      }
    } else {
      using Pixel = std::conditional_t<kPixelSize == 1, uint8_t,
                                       std::conditional_t<kPixelSize == 2, uint16_t, uint32_t>>;
      const auto narrow = pixels.as<Pixel>();
      std::memcpy(to, &narrow, sizeof narrow);
    }
  }

  size_t rowSize_;  // bytes
  bool hasAlpha_, isMasked_;
  float noData_[kBands];
  alignas(64) uint32_t offsets_[raster::kCellSide] = {};
  alignas(64) std::byte results_[4 * raster::kCellSide] = {};
};

}  // namespace geoshift::GEOSHIFT_TARGET
