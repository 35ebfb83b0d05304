// Horner's rule. Coefficients start with the constant term.
#pragma once

#include "simd/lanes.h"

namespace geoshift::GEOSHIFT_TARGET {

template <class V, size_t N>
GEOSHIFT_INLINE V horner(const V& x, const double (&c)[N]) {
  V sum = c[N - 1];
  GEOSHIFT_UNROLL
  for (size_t i = 2; i <= N; i++) sum = mulAdd(sum, x, c[N - i]);
  return sum;
}

// The loop only runs for ellipsoids flatter than the Earth's.
template <class V>
GEOSHIFT_INLINE V horner(const V& x, const Series& series) {
  V sum = series.c[series.size - 1];
  for (size_t i = series.size - 1; i >= Series::kUsualSize; i--) sum = mulAdd(sum, x, series.c[i - 1]);
  GEOSHIFT_UNROLL
  for (size_t i = 2; i <= Series::kUsualSize; i++) sum = mulAdd(sum, x, series.c[Series::kUsualSize - i]);
  return sum;
}

}  // namespace geoshift::GEOSHIFT_TARGET
