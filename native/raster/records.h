// Records of a fixed size that hold two or three ordinates among other bytes, as in a point cloud.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "pipeline/plan.h"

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
  // Throws unless there are as many numbers as that.
  static RecordTally& in(std::span<double> numbers);
  void merge(const RecordTally& other);

  std::array<double, 3> lower, upper;
  double overflowed;
};

// Records that go through a plan. If both sides have one stride, the other bytes of each record are copied.
struct RecordJob {
  // Throws unless the records have the ordinates that the plan takes and gives.
  RecordJob(const Plan& plan, const Records& source, const Records& target);

  const Plan& plan;
  Records source, target;
};

// Throws unless there is room for the x of every record, then for every y, and then for every z.
void checkColumns(const Records& records, std::span<const double> columns);

}  // namespace geoshift::raster
