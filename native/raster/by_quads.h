// Ordinary pixels of any type of sample, one at a time.
#pragma once

#include "raster/ordinary.h"

namespace geoshift::GEOSHIFT_TARGET {

// A float holds samples of 8 and 16 bits exactly.
template <class T>
using RealFor = std::conditional_t<sizeof(T) < 4 || std::is_same_v<T, float>, float, double>;

// With kInterleaved, a quad holds the two to four bands of one pixel. Without it, four pixels of one band.
// A sample that is no data or is not opaque is read as NaN, which then spoils the result.
template <class T, bool kInterleaved>
class QuadResampler final : public OrdinaryResampler<RealFor<T>> {
 public:
  explicit QuadResampler(const raster::Job& job)
      : Base(job), rowStep_(job.step * job.width), noData_(quadOf(static_cast<Real>(job.settings.noData))) {
    if (job.settings.hasAlpha == 0) return;
    noData_.v[job.bands - 1] = static_cast<Real>(kNaN);
    leastOpaque_.v[job.bands - 1] = kIsWhole ? kHighest : static_cast<Real>(kInfinity);
  }

 private:
  using Real = RealFor<T>;
  using Values = Quad<Real>;
  using Base = OrdinaryResampler<Real>;
  using Base::job_, Base::windows_, Base::kMaxTaps, Base::kMaxVotes;
  static constexpr bool kIsWhole = std::is_integral_v<T>;
  static constexpr Real kLowest = std::numeric_limits<T>::lowest(), kHighest = std::numeric_limits<T>::max();

  struct Row {
    const T* source;
    T* target;
    bool* isLeft;
    // Written through this pointer: GCC 12 drops the stores of a loop that indexes the member itself.
    Values* blends;
    size_t count, step;
  };

  void blend(const std::byte* source, std::byte* target, size_t count) override {
    const Row row{reinterpret_cast<const T*>(source),
                  reinterpret_cast<T*>(target),
                  this->isLeft_,
                  blends_,
                  count,
                  job_.step};
    if (job_.method == raster::Method::kMode) vote(row);
    else if (job_.takesAreas() && std::max(windows_.across.count, windows_.down.count) <= 4) averageFew(row);
    else if (!this->isPlain_) convolve(row);
    else if (job_.method == raster::Method::kCubic) interpolate<true>(row);
    else interpolate<false>(row);
    store(row);
  }

  // Where a pixel's window starts. One that is left for later takes the source's first, and its blend is not
  // used.
  GEOSHIFT_INLINE const T* windowOf(const Row& row, size_t i) const {
    return row.source + static_cast<size_t>(std::max(0, windows_.pixels[i])) * (kInterleaved ? row.step : 1);
  }

  GEOSHIFT_INLINE Values load(const T* from) const {
    const Values values = loadQuad<Real, T>(from), spoilt = quadOf(static_cast<Real>(kNaN));
    if constexpr (!kInterleaved) return ifEqual(values, noData_, spoilt, values);
    else return ifLess(values, leastOpaque_, spoilt, ifEqual(values, noData_, spoilt, values));
  }

  static GEOSHIFT_INLINE Quad<T> samplesOf(Values values) {
    if constexpr (kIsWhole) {
      // Counted from the lowest value, rounding toward zero is rounding down.
      values = min(max(values + quadOf<Real>(0.5F - kLowest), quadOf<Real>(0)), quadOf(kHighest - kLowest));
      using Count = std::conditional_t<sizeof(T) < 4, int32_t, uint32_t>;
      if constexpr (kLowest < 0) values = values.template as<Count>().template as<Real>() + quadOf(kLowest);
    }
    return narrowed<T>(values);
  }

  // 0 for each result that can stand: one that is finite, and does not look like no data.
  GEOSHIFT_INLINE Values faultsOf(const Values& values, const Quad<T>& samples) const {
    return ifEqual(loadQuad<Real, T>(&samples), noData_, quadOf<Real>(1), values * quadOf<Real>(0));
  }

  // Rounds and writes the blends. This is a pass of its own, since two short chains of arithmetic overlap far
  // better than one long one.
  GEOSHIFT_NOINLINE void store(Row row) const {
    for (size_t i = 0; i < row.count; i += kInterleaved ? 1 : 4) {
      const Values* blends = row.blends + i;
      const Values values = kInterleaved ? blends[0] : sumsOf(blends[0], blends[1], blends[2], blends[3]);
      const Quad<T> samples = samplesOf(values);
      if (const Values faults = faultsOf(values, samples); !isZero(faults)) {
        for (size_t k = 0; k < 4; k++) row.isLeft[kInterleaved ? i : i + k] |= faults[k] != 0;
      }
      // Spare values spill into the next pixel, which comes later.
      const size_t at = kInterleaved ? i * row.step : i, left = row.count * row.step - at;
      if (left >= 4) std::memcpy(row.target + at, &samples, sizeof samples);
      else std::memcpy(row.target + at, &samples, left * sizeof(T));
    }
  }

  // Plain bilinear and cubic.
  template <bool kIsCubic>
  GEOSHIFT_NOINLINE void interpolate(Row row) const {
    constexpr Real kToSecond = kIsCubic ? 1.5 : 0.5;
    const size_t rowStep = rowStep_;
    Values weights[kIsCubic ? 2 * raster::kCellSide : 1];
    for (size_t i = 0; kIsCubic && i < row.count; i++) {
      weights[2 * i] = fourWeights(windows_.across.centre[i] - kToSecond);
      weights[2 * i + 1] = fourWeights(windows_.down.centre[i] - kToSecond);
    }
    for (size_t i = 0; i < row.count; i++) {
      const T* from = windowOf(row, i);
      const Real u = windows_.across.centre[i] - kToSecond, v = windows_.down.centre[i] - kToSecond;
      row.blends[i] = kIsCubic ? cubic(from, row.step, rowStep, weights[2 * i], weights[2 * i + 1])
                               : bilinear(from, row.step, rowStep, u, v);
    }
  }

  GEOSHIFT_INLINE Values column(const T* from, size_t rowStep, Real v) const {
    const Values top = load(from);
    return mulAdd(load(from + rowStep) - top, quadOf(v), top);
  }

  GEOSHIFT_INLINE Values bilinear(const T* from, size_t step, size_t rowStep, Real u, Real v) const {
    const Values left = column(from, rowStep, v);
    if constexpr (kInterleaved) return left + (column(from + step, rowStep, v) - left) * quadOf(u);
    else return left * mulAdd(Values{-1, 1, 0, 0}, quadOf(u), Values{1, 0, 0, 0});
  }

  // Keys' weights of four pixels, as cubics in the distance from the second.
  static GEOSHIFT_INLINE Values fourWeights(Real distance) {
    const Values t = quadOf(distance);
    return mulAdd(
        mulAdd(mulAdd(Values{-0.5, 1.5, -1.5, 0.5}, t, Values{1, -2.5, 2, -0.5}), t, Values{-0.5, 0, 0.5, 0}),
        t, Values{0, 1, 0, 0});
  }

  GEOSHIFT_INLINE Values blendFour(const T* from, size_t step, const Values& weights) const {
    return mulAdd(load(from), quadOf(weights[0]), load(from + step) * quadOf(weights[1])) +
           mulAdd(load(from + 2 * step), quadOf(weights[2]), load(from + 3 * step) * quadOf(weights[3]));
  }

  GEOSHIFT_INLINE Values cubic(const T* from, size_t step, size_t rowStep, const Values& across,
                               const Values& down) const {
    if constexpr (!kInterleaved) return blendFour(from, rowStep, down) * across;
    Values sum = blendFour(from, rowStep, down) * quadOf(across[0]);
    GEOSHIFT_UNROLL
    for (size_t k = 1; k < 4; k++) sum = sum + blendFour(from + k * step, rowStep, down) * quadOf(across[k]);
    return sum;
  }

  GEOSHIFT_INLINE Values sumOver(const T* from, size_t step, int across, int down, const Real* weightsX,
                                 const Real* weightsY) const {
    Values sum = quadOf<Real>(0);
    for (int y = 0; y < down; y++, from += rowStep_) {
      Values line = quadOf<Real>(0);
      for (int x = 0; x < across; x += kInterleaved ? 1 : 4) {
        if constexpr (kInterleaved)
          line = mulAdd(load(from + static_cast<size_t>(x) * step), quadOf(weightsX[x]), line);
        else line = mulAdd(load(from + x), loadQuad<Real, Real>(weightsX + x), line);
      }
      sum = mulAdd(line, quadOf(weightsY[y]), sum);
    }
    return sum;
  }

  // A footprint of any size.
  GEOSHIFT_NOINLINE void convolve(Row row) const {
    const raster::Method method = job_.method;
    const auto &across = windows_.across, &down = windows_.down;
    for (size_t i = 0; i < row.count; i++) {
      const T* from = windowOf(row, i);
      if (row.isLeft[i]) continue;
      Real weightsX[kMaxTaps], weightsY[kMaxTaps];
      const Real total = weigh(method, across.centre[i], across.reach[i], across.count, weightsX) *
                         weigh(method, down.centre[i], down.reach[i], down.count, weightsY);
      row.blends[i] =
          sumOver(from, row.step, across.count, down.count, weightsX, weightsY) * quadOf(1 / total);
    }
  }

  static GEOSHIFT_INLINE Values sharesOfFour(const typename Windows<Real>::Axis& axis, size_t i) {
    return weightsAt(raster::Method::kAverage, Values{0.5, 1.5, 2.5, 3.5} - quadOf(axis.centre[i]),
                     quadOf(axis.reach[i]));
  }

  // The average of up to 4 × 4 pixels, whose weights sum to the footprint's area.
  GEOSHIFT_NOINLINE void averageFew(Row row) const {
    const auto &across = windows_.across, &down = windows_.down;
    const int columns = kInterleaved ? across.count : 4, rows = down.count;
    for (size_t i = 0; i < row.count; i++) {
      const T* from = windowOf(row, i);
      const Values shares[] = {sharesOfFour(across, i), sharesOfFour(down, i)};
      Real weights[8];
      std::memcpy(weights, shares, sizeof weights);
      const Real scale = Real{0.25} / (across.reach[i] * down.reach[i]);
      row.blends[i] = sumOver(from, row.step, columns, rows, weights, weights + 4) * quadOf(scale);
    }
  }

  // The mode of one band in four windows at once. Each pixel's weight, with that of its equals before it, is
  // held against the best so far.
  GEOSHIFT_INLINE Values commonest(const T* const (&from)[4], size_t band, const size_t* places,
                                   const Values* weights, int count) const {
    const Values zero = quadOf<Real>(0), one = quadOf<Real>(1);
    Values values[kMaxVotes], best = zero, most = zero, spoilt = zero;
    for (int i = 0; i < count; i++) {
      const size_t at = places[i] + band;
      const Values value = values[i] = {static_cast<Real>(from[0][at]), static_cast<Real>(from[1][at]),
                                        static_cast<Real>(from[2][at]), static_cast<Real>(from[3][at])};
      Values total = weights[i];
      for (int k = 0; k < i; k++) total = total + ifEqual(values[k], value, weights[k], zero);
      best = ifLess(most, total, value, best);
      most = max(total * quadOf<Real>(Base::kClearLead), most);
      if constexpr (!kIsWhole) spoilt = mulAdd(value, zero, spoilt);
      spoilt =
          ifLess(value, quadOf(leastOpaque_[band]), one, ifEqual(value, quadOf(noData_[band]), one, spoilt));
    }
    return ifEqual(spoilt, zero, best, quadOf(static_cast<Real>(kNaN)));
  }

  // How much of the pixel at that place in each of four windows lies in its footprint.
  static GEOSHIFT_INLINE Values sharesAt(const typename Windows<Real>::Axis& axis, size_t first, int place) {
    const Values centre = loadQuad<Real, Real>(axis.centre + first),
                 reach = loadQuad<Real, Real>(axis.reach + first);
    const Values edge = quadOf(static_cast<Real>(place));
    return max(min(centre + reach, edge + quadOf<Real>(1)) - max(centre - reach, edge), quadOf<Real>(0));
  }

  GEOSHIFT_NOINLINE void vote(Row row) const {
    const int across = windows_.across.count, down = windows_.down.count, count = across * down;
    size_t places[kMaxVotes];
    for (int k = 0; k < count; k++)
      places[k] = static_cast<size_t>(k / across) * rowStep_ + static_cast<size_t>(k % across) * row.step;
    for (size_t i = 0; i < row.count; i += 4) {
      const size_t last = row.count - 1;
      const T* const from[] = {windowOf(row, i), windowOf(row, std::min(i + 1, last)),
                               windowOf(row, std::min(i + 2, last)), windowOf(row, std::min(i + 3, last))};
      Values weights[kMaxVotes];
      for (int y = 0, k = 0; y < down; y++) {
        const Values share = sharesAt(windows_.down, i, y);
        for (int x = 0; x < across; x++) weights[k++] = sharesAt(windows_.across, i, x) * share;
      }
      Real results[4][4] = {};
      for (size_t band = 0; band < (kInterleaved ? row.step : 1); band++) {
        const Values best = commonest(from, band, places, weights, count);
        std::memcpy(results[band], &best, sizeof best);
      }
      for (size_t k = 0; k < 4; k++)
        row.blends[i + k] = {results[0][k], results[1][k], results[2][k], results[3][k]};
    }
  }

  size_t rowStep_;  // samples to the next row
  Values noData_, leastOpaque_ = quadOf(static_cast<Real>(-kInfinity));
  // With one band, a pixel's blend is the sum of its four values.
  Values blends_[raster::kCellSide] = {};
};

}  // namespace geoshift::GEOSHIFT_TARGET
