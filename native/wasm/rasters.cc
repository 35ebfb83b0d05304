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

raster::Records recordsIn(Arguments& in) { return {in.array<std::byte>(), in.list(), in.whole()}; }

double* columnsIn(Arguments& in, const raster::Records& records) {
  const std::span<double> columns = in.array<double>();
  raster::checkColumns(records, columns);
  return columns.data();
}

void runRecords(Arguments& in) {
  const raster::RecordJob job{planIn(in.whole()), recordsIn(in), recordsIn(in)};
  Outcome outcome;
  target().runRecords(job, 0, job.source.count, raster::RecordTally::in(in.array<double>()), outcome);
  giveOutcome(outcome);
}

void readRecords(Arguments& in) {
  const raster::Records records = recordsIn(in);
  target().readRecords(records, columnsIn(in, records));
}

void writeRecords(Arguments& in) {
  const raster::Records records = recordsIn(in);
  const double* columns = columnsIn(in, records);
  target().writeRecords(records, columns, raster::RecordTally::in(in.array<double>()));
}

}  // namespace
}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(warp)
GEOSHIFT_EXPORT(runRecords)
GEOSHIFT_EXPORT(readRecords)
GEOSHIFT_EXPORT(writeRecords)
