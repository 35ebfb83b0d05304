// The source pixels that one target pixel takes, along one axis, and their weights.
#pragma once

#include "raster/mapping.h"
#include "simd/quad.h"

namespace geoshift::GEOSHIFT_TARGET {

// A place this close below a pixel's edge counts as on it, as in GDAL.
inline constexpr double kPixelSlack = 1e-10;

// GDAL widens no kernel for less shrinking than this.
GEOSHIFT_INLINE bool shrinks(const Run& run) { return std::max(run.stretchX, run.stretchY) > 1 / 0.95; }

GEOSHIFT_INLINE bool isInside(const raster::Job& job, double x, double y) {
  return x + kPixelSlack >= 0 && y + kPixelSlack >= 0 && x + kPixelSlack < job.settings.sourceWidth &&
         y + kPixelSlack < job.settings.sourceHeight;
}

GEOSHIFT_INLINE Narrow floorOf(const Narrow& place) { return nearest(place + (kPixelSlack - 0.5)); }

// Whether a straight run keeps so far from the source's edges, with the spare places that fill its last
// register.
GEOSHIFT_INLINE bool isWellInside(const raster::Job& job, const Run& run, double across, double down) {
  const size_t last = (run.count - 1) | (reg::kWidth - 1);
  return run.isStraight && std::min(run.x[0], run.x[last]) >= across &&
         std::min(run.y[0], run.y[last]) >= down &&
         std::max(run.x[0], run.x[last]) <= job.settings.sourceWidth - across &&
         std::max(run.y[0], run.y[last]) <= job.settings.sourceHeight - down;
}

struct Footprint {
  int first = 0, count = 0;  // within the source; 0 if it lies outside
  double centre = 0, reach = 0;

  GEOSHIFT_INLINE static Footprint ofKernel(double centre, double reach, double size) {
    return between(centre, reach, centre - reach + 0.5, centre + reach - 0.5, size);
  }

  // From one corner of the target pixel to the opposite one, as GDAL takes it. Where that says little, as
  // across a seam or under a turn of 45°, the pixel gets the size of its neighbours.
  GEOSHIFT_INLINE static Footprint ofArea(const double* here, const double* below, double stretch,
                                          double size) {
    double centre = (here[0] + below[1]) / 2, reach = std::abs(below[1] - here[0]) / 2;
    if (!(reach <= 2 * stretch + 1)) centre = here[0] == here[0] ? here[0] : below[1];
    if (!(reach <= 2 * stretch + 1 && reach > stretch / 4)) reach = std::max(stretch / 2, 1e-3);
    return between(centre, reach, centre - reach, centre + reach, size);
  }

 private:
  GEOSHIFT_INLINE static Footprint between(double centre, double reach, double low, double high,
                                           double size) {
    if (!(high > kPixelSlack && low < size - kPixelSlack)) return {};
    const int first = static_cast<int>(std::max(low, 0.0) + kPixelSlack);
    const int last = static_cast<int>(std::min(high, size) - kPixelSlack);
    return {first, std::max(1, last - first + 1), centre, reach};
  }
};

// Both are empty if the pixel has no source. A kernel is widened by the stretch, and is never narrowed.
GEOSHIFT_INLINE void findFootprint(const raster::Job& job, raster::Method method, const Run& run, size_t i,
                                   Footprint& across, Footprint& down) {
  const double width = job.settings.sourceWidth, height = job.settings.sourceHeight;
  if (method >= raster::Method::kAverage) {
    across = Footprint::ofArea(run.x + i, run.belowX + i, run.stretchX, width);
    down = Footprint::ofArea(run.y + i, run.belowY + i, run.stretchY, height);
  } else if (isInside(job, run.x[i], run.y[i])) {
    const double radius = method == raster::Method::kCubic ? 2 : 1;
    across = Footprint::ofKernel(run.x[i], radius * std::max(run.stretchX, 1.0), width);
    down = Footprint::ofKernel(run.y[i], radius * std::max(run.stretchY, 1.0), height);
  }
}

// Keys' cubic with a = -1/2 (IEEE Trans. ASSP 29, 1981), at distances from 0 up.
template <class P>
GEOSHIFT_INLINE P cubicWeights(const P& distance) {
  const P d = min(distance, P(2));
  const P inner = mulAdd(mulAdd(d, P(1.5), P(-2.5)), d * d, P(1));
  const P outer = mulAdd(mulAdd(mulAdd(d, P(-0.5), P(2.5)), d, P(-4)), d, P(2));
  return ifLess(d, P(1), inner, outer);
}

// The weights of pixels whose middles lie so far from the footprint's, before they are scaled to sum to 1.
template <class P>
GEOSHIFT_INLINE P weightsAt(raster::Method method, const P& offsets, const P& reach) {
  const P zero(0), distance = max(offsets, zero - offsets);
  if (method == raster::Method::kCubic) return cubicWeights(distance * (P(2) / reach));
  if (method == raster::Method::kBilinear) return max(reach - distance, zero);
  return max(min(reach + P(0.5) - distance, min(reach + reach, P(1))), zero);
}

// Writes the weights of `count` pixels in fours, with 0 after the last, and returns their sum.
// `centre` is measured from the first pixel's edge.
template <class Real>
GEOSHIFT_INLINE Real weigh(raster::Method method, Real centre, Real reach, int count, Real* weights) {
  const Quad<Real> zero = quadOf<Real>(0), end = quadOf(static_cast<Real>(count));
  Quad<Real> middles{0.5, 1.5, 2.5, 3.5}, sum = zero;
  for (int at = 0; at < count; at += 4, middles = middles + quadOf<Real>(4)) {
    const Quad<Real> weight =
        ifLess(middles, end, weightsAt(method, middles - quadOf(centre), quadOf(reach)), zero);
    std::memcpy(weights + at, &weight, sizeof weight);
    sum = sum + weight;
  }
  return sumOf(sum);
}

}  // namespace geoshift::GEOSHIFT_TARGET
