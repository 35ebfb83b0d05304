// Rasters and records. lib/host/wasm/rasters.ts writes the arguments.
#include "wasm/door.h"

namespace geoshift::wasm {
namespace {

std::vector<raster::Plane> readPlanes(Arguments& in) {
  std::vector<raster::Plane> planes(in.whole(raster::kMaxBands));
  for (raster::Plane& plane : planes) plane = in.array<std::byte>();
  return planes;
}

void warp(Arguments& in) {
  const raster::Job job{in.list(), readPlanes(in), readPlanes(in), in.flag() ? &planIn(in.whole()) : nullptr,
                        in.array<const double>()};
  Outcome outcome;
  target().warpCells(job, 0, job.cellCount(), outcome);
  giveOutcome(outcome);
}

struct RecordCall {
  explicit RecordCall(Arguments& in)
      : records{in.array<std::byte>(), in.list(), in.whole()},
        dimension(in.whole()),
        points(in.array<double>()),
        heights(in.array<double>()) {
    raster::checkPoints(records, dimension, points, heights);
  }

  raster::Records records;
  size_t dimension;
  std::span<double> points, heights;
};

void readRecords(Arguments& in) {
  const RecordCall call(in);
  target().readRecords(call.records, call.dimension, call.points.data(), call.heights.data());
}

void writeRecords(Arguments& in) {
  const RecordCall call(in);
  auto* tally = reinterpret_cast<raster::RecordTally*>(
      in.array<double>(sizeof(raster::RecordTally) / sizeof(double)).data());
  target().writeRecords(call.records, call.dimension, call.points.data(), call.heights.data(), *tally);
}

}  // namespace
}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(warp)
GEOSHIFT_EXPORT(readRecords)
GEOSHIFT_EXPORT(writeRecords)
