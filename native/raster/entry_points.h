// What raster.cc gives the table of entry points.
#pragma once

namespace geoshift::GEOSHIFT_TARGET {

// Stops at a cell that needs a branch which is not open.
void warpCells(const raster::Job& job, size_t first, size_t last, Outcome& outcome);
// Stops at a tile that needs a branch which is not open.
void runRecords(const raster::RecordJob& job, size_t begin, size_t end, raster::RecordTally& tally,
                Outcome& outcome);
// These two serve a transform with a step in JavaScript. The columns must have passed raster::checkColumns.
void readRecords(const raster::Records& records, double* columns);
void writeRecords(const raster::Records& records, const double* columns, raster::RecordTally& tally);

}  // namespace geoshift::GEOSHIFT_TARGET
