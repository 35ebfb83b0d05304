// What raster.cc gives the table of entry points.
#pragma once

namespace geoshift::GEOSHIFT_TARGET {

// Stops at a cell that needs a branch which is not open.
void warpCells(const raster::Job& job, size_t first, size_t last, Outcome& outcome);
// The arrays must have passed raster::checkPoints.
void readRecords(const raster::Records& records, size_t dimension, double* points, double* heights);
void writeRecords(const raster::Records& records, size_t dimension, const double* points,
                  const double* heights, raster::RecordTally& tally);

}  // namespace geoshift::GEOSHIFT_TARGET
