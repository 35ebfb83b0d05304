// Moves ordinates between records and columns, a tile at a time.
#pragma once

#include "pipeline/point_set.h"
#include "simd/words.h"

namespace geoshift::GEOSHIFT_TARGET {

class RecordTile {
 public:
  // Takes the points from `first` on, which are at most a tile's worth before `end`.
  void select(size_t first, size_t end) {
    first_ = first;
    count_ = std::min(kTilePoints, end - first);
    hasNext_ = end - first >= 2 * kTilePoints;
  }

  size_t count() const { return count_; }
  // Whether a whole tile follows this one.
  bool hasNext() const { return hasNext_; }

  // With two ordinates, z is 0.
  void read(const raster::Records& records) {
    if (records.type == raster::FieldType::kInt32) readAs<int32_t>(records);
    else if (records.type == raster::FieldType::kFloat32) readAs<float>(records);
    else readAs<double>(records);
  }

  // An ordinate that is NaN, or does not fit, becomes NaN in floats and the lowest value in integers.
  void write(const raster::Records& records, raster::RecordTally& tally) {
    if (records.type == raster::FieldType::kInt32) writeAs<int32_t>(records, tally);
    else if (records.type == raster::FieldType::kFloat32) writeAs<float>(records, tally);
    else writeAs<double>(records, tally);
  }

  alignas(64) double columns[3][kTilePoints];

 private:
  using Doubles = Pack<double, reg::kWidth>;

  GEOSHIFT_INLINE std::byte* startIn(const raster::Records& records) const {
    return records.bytes.data() + first_ * records.stride + records.byteOffset;
  }

  template <class T, size_t kOrdinates, bool kWrites>
  GEOSHIFT_INLINE void move(const raster::Records& records, T (&fields)[3][kTilePoints]) const {
    const size_t stride = records.stride, count = count_;
    std::byte* first = startIn(records);
    for (size_t i = 0; i < count; i++) {
      std::byte* record = first + i * stride;
      GEOSHIFT_UNROLL
      for (size_t d = 0; d < kOrdinates; d++) {
        if constexpr (kWrites) std::memcpy(record + d * sizeof(T), &fields[d][i], sizeof(T));
        else std::memcpy(&fields[d][i], record + d * sizeof(T), sizeof(T));
      }
    }
  }

  // For fields of four bytes. It reads 16 bytes of each record, so more records must follow the tile.
  template <class T>
  GEOSHIFT_INLINE void gather(const raster::Records& records, T (&fields)[3][kTilePoints]) const {
    const size_t stride = records.stride;
    const std::byte* from = startIn(records);
    uint32_t offsets[kWordLanes];
    GEOSHIFT_UNROLL
    for (size_t lane = 0; lane < kWordLanes; lane++) offsets[lane] = static_cast<uint32_t>(lane * stride);
    for (size_t i = 0; i < kTilePoints; i += kWordLanes, from += kWordLanes * stride) {
      Words words[4];
      loadWords(from, offsets, words);
      GEOSHIFT_UNROLL
      for (size_t d = 0; d < 3; d++) std::memcpy(fields[d] + i, &words[d], sizeof(Words));
    }
  }

  template <class T>
  void readAs(const raster::Records& records) {
    alignas(64) T fields[3][kTilePoints];
    if (sizeof(T) == 4 && hasNext_) gather(records, fields);
    else if (records.ordinates == 3) move<T, 3, false>(records, fields);
    else move<T, 2, false>(records, fields);
    if (records.ordinates == 2) std::fill_n(columns[2], kTilePoints, 0.0);
    for (size_t d = 0; d < records.ordinates; d++) {
      std::fill(fields[d] + count_, fields[d] + kTilePoints, T{0});
      const Doubles scale(records.layout.scale[d]), offset(records.layout.offset[d]);
      GEOSHIFT_UNROLL
      for (size_t i = 0; i < kTilePoints; i += reg::kWidth) {
        const Doubles values =
            packAt<Pack<T, reg::kWidth>>(fields[d] + i).template as<double>() * scale + offset;
        std::memcpy(columns[d] + i, &values, sizeof values);
      }
    }
  }

  // How one ordinate becomes a field.
  template <class T>
  struct Rounding {
    static constexpr double kLimit = std::numeric_limits<T>::max(),
                            kFailed = std::is_integral_v<T> ? -kLimit - 1 : kNaN;

    Rounding(const raster::RecordLayout& layout, size_t d)
        : offset(layout.offset[d]), inverse(1 / layout.scale[d]) {}

    GEOSHIFT_INLINE Narrow fieldOf(const Narrow& value) const {
      const Narrow field = (value - offset) * inverse;
      return std::is_integral_v<T> ? nearest(field) : field;
    }
    GEOSHIFT_INLINE bool overflows(double value) const { return std::abs(fieldOf(value).first()) > kLimit; }

    GEOSHIFT_INLINE void store(const Narrow& values, T* to) const {
      if constexpr (std::is_integral_v<T>) storeIndex(to, min(max(fieldOf(values), kFailed), kLimit));
      else reg::store(to, fieldOf(values).r);
    }

    double offset, inverse;
  };

  template <class T>
  void writeAs(const raster::Records& records, raster::RecordTally& tally) {
    alignas(64) T fields[3][kTilePoints];
    PointSet overflowed;
    for (size_t d = 0; d < records.ordinates; d++) {
      const Rounding<T> rounding(records.layout, d);
      std::fill(columns[d] + count_, columns[d] + kTilePoints, kNaN);
      // min and max keep their second operand when the first is NaN.
      Narrow lower = kInfinity, upper = -kInfinity;
      for (size_t i = 0; i < kTilePoints; i += reg::kWidth) {
        const Narrow values = Narrow::load(columns[d] + i);
        lower = min(values, lower);
        upper = max(values, upper);
        rounding.store(values, fields[d] + i);
      }
      const double least = leastLane(lower), most = -leastLane(-upper);
      tally.lower[d] = std::min(tally.lower[d], least);
      tally.upper[d] = std::max(tally.upper[d], most);
      if (!rounding.overflows(least) && !rounding.overflows(most)) continue;
      for (size_t i = 0; i < count_; i++) {
        if (!rounding.overflows(columns[d][i])) continue;
        fields[d][i] = static_cast<T>(Rounding<T>::kFailed);
        overflowed.add(i);
      }
    }
    tally.overflowed += static_cast<double>(overflowed.size());
    if (records.ordinates == 3) move<T, 3, true>(records, fields);
    else move<T, 2, true>(records, fields);
  }

  size_t first_ = 0, count_ = 0;
  bool hasNext_ = false;
};

}  // namespace geoshift::GEOSHIFT_TARGET
