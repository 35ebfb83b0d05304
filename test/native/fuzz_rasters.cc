// libFuzzer's way in to the resamplers. The input gives the settings and a table of places, which may be
// wild.
#include <cmath>
#include <cstdint>
#include <cstring>
#include <vector>

#include "simd/target.h"

using namespace geoshift;

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  constexpr size_t kHeader = 9;
  if (size < kHeader) return 0;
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
