// libFuzzer's way in to the resamplers and to records. The input gives the settings and a table of places,
// which may be wild.
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "simd/target.h"

using namespace geoshift;

namespace {

// Exactly as many bytes as the records take, so that the sanitizer sees a read past the last.
void fuzzRecords(const uint8_t* data, size_t size) {
  const size_t type = data[0] % 3, ordinates = 2 + data[1] % 2, byteOffset = data[2] % 3,
               count = 2 * size_t{data[3]} + data[4] % 2;
  const size_t stride = byteOffset + ordinates * (type == 2 ? 8 : 4) + data[5] % 3;
  const double scale = std::ldexp(1, data[6] - 128);
  const double layout[] = {static_cast<double>(stride),
                           static_cast<double>(byteOffset),
                           static_cast<double>(type),
                           static_cast<double>(ordinates),
                           scale,
                           1,
                           1,
                           0,
                           0,
                           0};
  std::vector<std::byte> bytes(count * stride);
  for (size_t i = 0; i < bytes.size(); i++) bytes[i] = std::byte{data[i % size]};
  const raster::Records records(bytes, layout, count);
  std::vector<double> columns(3 * count);
  for (const Target* each : availableTargets()) {
    raster::RecordTally tally{};
    each->readRecords(records, columns.data());
    for (double& value : columns) value *= data[7];
    each->writeRecords(records, columns.data(), tally);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr size_t kHeader = 9;
  if (size < kHeader) return 0;
  fuzzRecords(data, size);
  const auto pick = [&](size_t at, size_t count) { return static_cast<double>(data[at] % count); };
  const double width = 1 + pick(0, 24), height = 1 + pick(1, 12), bands = 1 + pick(2, 5), type = pick(3, 8);
  const double settings[] = {width,
                             height,
                             5,
                             2,
                             bands,
                             type,
                             pick(4, 5),
                             bands > 1 ? pick(5, 2) : 0,
                             pick(6, 2) > 0 ? 7 : NAN,
                             7,
                             0,
                             pick(7, 2) * width,
                             0.5 + pick(8, 4),
                             1 + pick(8, 3),
                             0,
                             2};
  const size_t pixelSize = static_cast<size_t>(bands) * (type < 2 ? 1 : type < 4 ? 2 : type < 7 ? 4 : 8);
  std::vector<std::byte> source(static_cast<size_t>(width * height) * pixelSize), target(10 * pixelSize);
  for (size_t i = 0; i < source.size(); i++) source[i] = std::byte{data[i % size]};
  std::vector<double> table(2 * 6 * 3);
  for (size_t i = 0; i < table.size(); i++) {
    const uint8_t byte = data[(kHeader + i) % size];
    table[i] = byte == 255 ? NAN : byte == 254 ? 1e300 : byte == 253 ? -1e300 : byte / 16.0 - 2;
  }
  const raster::Job job(settings, {source}, {target}, nullptr, table);
  for (const Target* each : availableTargets()) {
    Outcome outcome;
    each->warpCells(job, 0, job.cellCount(), outcome);
  }
  return 0;
}
