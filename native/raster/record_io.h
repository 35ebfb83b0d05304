// Moves ordinates between records and packed points.
#pragma once

#include "simd/quad.h"

namespace geoshift::GEOSHIFT_TARGET {

template <class T>
class RecordReader {
 public:
  explicit RecordReader(const raster::Records& records)
      : first_(records.bytes.data() + records.byteOffset),
        stride_(records.stride),
        count_(records.count),
        ordinates_(records.ordinates),
        scale_{records.layout.scale[0], records.layout.scale[1], records.layout.scale[2], 0},
        offset_{records.layout.offset[0], records.layout.offset[1], records.layout.offset[2], 0} {}

  // What follows the record's own ordinates means nothing.
  GEOSHIFT_INLINE Quad<double> operator[](size_t i) const {
    if (i + 1 < count_) return loadQuad<double, T>(first_ + i * stride_) * scale_ + offset_;
    T last[4] = {};
    std::memcpy(last, first_ + i * stride_, ordinates_ * sizeof(T));
    return loadQuad<double, T>(last) * scale_ + offset_;
  }

 private:
  const std::byte* first_;
  size_t stride_, count_, ordinates_;
  Quad<double> scale_, offset_;
};

template <class T>
void readRecordsOf(const raster::Records& records, size_t dimension, double* points, double* heights) {
  const RecordReader<T> reader(records);
  for (size_t i = 0, count = records.count; i < count; i++) {
    const Quad<double> point = reader[i];
    std::memcpy(points + i * dimension, &point, sizeof point);
    heights[i] = point[2];
  }
}

// A point with NaN, or one that does not fit, gets NaN in floats and the lowest value in integers.
// Points of two dimensions take the heights that were read.
template <class T>
void writeRecordsOf(const raster::Records& records, size_t dimension, const double* points,
                    const double* heights, raster::RecordTally& tally) {
  const std::array<double, 3>&scale = records.layout.scale, &offset = records.layout.offset;
  const Quad<double> inverse{1 / scale[0], 1 / scale[1], 1 / scale[2], 0},
      origin{offset[0], offset[1], offset[2], 0};
  constexpr bool kIsWhole = std::is_integral_v<T>;
  constexpr double kLimit = std::numeric_limits<T>::max();
  const Quad<double> lanes{0, 1, 2, 3}, zero = quadOf(0.0), limit = quadOf(kLimit),
                                        rounder = quadOf(kRounder);
  const Quad<double> own = quadOf(static_cast<double>(records.ordinates)),
                     moved = quadOf(static_cast<double>(dimension));
  Quad<double> lower{tally.lower[0], tally.lower[1], tally.lower[2], 0},
      upper{tally.upper[0], tally.upper[1], tally.upper[2], 0};
  std::byte* to = records.bytes.data() + records.byteOffset;
  const size_t stride = records.stride, count = records.count;
  const bool hasHeight = records.ordinates == 3;
  for (size_t i = 0; i < count; i++, to += stride) {
    Quad<double> point = loadQuad<double, double>(points + i * dimension);
    point = ifLess(lanes, moved, point, quadOf(heights[i]));
    point = ifLess(lanes, own, point, zero);
    Quad<double> fields = (point - origin) * inverse;
    if constexpr (kIsWhole) fields = (fields + rounder) - rounder;
    const Quad<double> sizes = max(zero - fields, fields);
    if (!(sizes[0] <= kLimit && sizes[1] <= kLimit && sizes[2] <= kLimit)) {
      if (sumOf(ifLess(limit, sizes, limit, zero)) > 0) tally.overflowed++;
      fields = ifLess(limit, sizes, quadOf(kNaN), fields);
      if constexpr (kIsWhole) fields = max(fields, quadOf(-kLimit - 1));
    }
    lower = min(point, lower);
    upper = max(point, upper);
    const Quad<T> values = fields.template as<T>();
    if (hasHeight) std::memcpy(to, &values, 3 * sizeof(T));
    else std::memcpy(to, &values, 2 * sizeof(T));
  }
  tally.lower = {lower[0], lower[1], lower[2]};
  tally.upper = {upper[0], upper[1], upper[2]};
}

}  // namespace geoshift::GEOSHIFT_TARGET
