// Checks what JavaScript gives, behind either door.
#include "raster/warp.h"

#include "raster/records.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace geoshift::raster {
namespace {

void require(bool condition) {
  if (!condition)
    throw std::range_error("the settings are impossible, or an array is too short or was detached");
}

size_t whole(double value, size_t least, size_t most) {
  require(value >= static_cast<double>(least) && value <= static_cast<double>(most) &&
          value == std::floor(value));
  return static_cast<size_t>(value);
}

}  // namespace

Job::Job(std::span<const double> given, std::vector<Plane> sourcePlanes, std::vector<Plane> targetPlanes,
         const Plan* plan, std::span<const double> table)
    : source(std::move(sourcePlanes)), target(std::move(targetPlanes)), plan(plan), table(table) {
  require(given.size_bytes() == sizeof settings);
  std::memcpy(&settings, given.data(), sizeof settings);
  width = whole(settings.sourceWidth, 1, kMaxSide);
  height = whole(settings.sourceHeight, 1, kMaxPixels / width);
  targetWidth = whole(settings.targetWidth, 1, kMaxSide);
  lastRow = whole(settings.lastRow, 0, whole(settings.targetHeight, 1, kMaxPixels / targetWidth));
  firstRow = whole(settings.firstRow, 0, lastRow);
  bands = whole(settings.bands, 1, kMaxBands);
  method = static_cast<Method>(whole(settings.method, 0, static_cast<size_t>(Method::kMode)));
  constexpr size_t kSizes[] = {1, 1, 2, 2, 4, 4, 4, 8};
  const size_t typeIndex = whole(settings.type, 0, std::size(kSizes) - 1);
  type = static_cast<SampleType>(typeIndex);
  sampleSize = kSizes[typeIndex];
  step = source.size() == 1 ? bands : 1;
  require(source.size() * step == bands && target.size() == source.size());
  require(settings.stretchX > 0 && settings.stretchY > 0 && settings.period >= 0);
  const auto holds = [&](const Plane& plane, size_t pixels) {
    return plane.size() / (step * sampleSize) >= pixels &&
           reinterpret_cast<uintptr_t>(plane.data()) % sampleSize == 0;
  };
  for (const Plane& plane : source) require(holds(plane, width * height));
  for (const Plane& plane : target) require(holds(plane, targetWidth * (lastRow - firstRow)));
  if (plan) require(plan->in.size() == 2 && plan->out.size() == 2);
  else require(table.size() / 2 / (targetWidth + 1) > lastRow - firstRow);
}

Records::Records(std::span<std::byte> bytes, std::span<const double> given, size_t count)
    : bytes(bytes), count(count) {
  require(given.size_bytes() == sizeof layout);
  std::memcpy(&layout, given.data(), sizeof layout);
  stride = whole(layout.stride, 1, kMaxSide);
  byteOffset = whole(layout.byteOffset, 0, stride);
  ordinates = whole(layout.ordinates, 2, 3);
  type = static_cast<FieldType>(whole(layout.type, 0, static_cast<size_t>(FieldType::kFloat64)));
  require(byteOffset + ordinates * (type == FieldType::kFloat64 ? 8 : 4) <= stride &&
          count <= bytes.size() / stride);
}

RecordTally& RecordTally::in(std::span<double> numbers) {
  require(numbers.size_bytes() == sizeof(RecordTally));
  return *reinterpret_cast<RecordTally*>(numbers.data());
}

void RecordTally::merge(const RecordTally& other) {
  for (size_t d = 0; d < lower.size(); d++) {
    lower[d] = std::min(lower[d], other.lower[d]);
    upper[d] = std::max(upper[d], other.upper[d]);
  }
  overflowed += other.overflowed;
}

RecordJob::RecordJob(const Plan& plan, const Records& source, const Records& target)
    : plan(plan), source(source), target(target) {
  require(source.count == target.count && plan.in.size() >= 2 && plan.in.size() <= source.ordinates &&
          plan.out.size() >= 2 && plan.out.size() <= 3);
}

void checkColumns(const Records& records, std::span<const double> columns) {
  require(columns.size() / 3 >= records.count);
}

}  // namespace geoshift::raster
