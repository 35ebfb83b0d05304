// Records of a fixed size that hold two or three ordinates among other bytes, as in a point cloud.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace geoshift::raster {

enum class FieldType : uint8_t { kInt32, kFloat32, kFloat64 };

// As JavaScript gives it, so all are doubles. An ordinate is its field times the scale, plus the offset.
struct RecordLayout {
  double stride, byteOffset, type, ordinates;
  std::array<double, 3> scale, offset;
};

struct Records {
  // Throws unless the layout is possible, and the bytes hold that many records.
  Records(std::span<std::byte> bytes, std::span<const double> layout, size_t count);

  std::span<std::byte> bytes;
  RecordLayout layout{};
  size_t count, stride, byteOffset, ordinates;
  FieldType type;
};

// The least x, y and z that were written, then the greatest, and then how many records overflowed their
// fields.
struct RecordTally {
  std::array<double, 3> lower, upper;
  double overflowed;
};

// Throws unless the points have room for these records, and two more numbers, since they are moved in fours.
// Their heights have a column of their own besides.
void checkPoints(const Records& records, size_t dimension, std::span<const double> points,
                 std::span<const double> heights);

}  // namespace geoshift::raster
