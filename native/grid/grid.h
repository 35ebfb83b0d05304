// A grid of horizontal shifts, whatever file it came from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace geoshift {

using Bytes = std::span<const uint8_t>;

// Keeps every index within 32 bits. The largest national grids have about 5 million nodes.
inline constexpr size_t kMaxGridNodes = size_t{1} << 26;
inline constexpr size_t kMaxSubGrids = 4096;

// Degrees, east and north positive. Nodes run west to east, in rows from south to north.
struct SubGrid {
  double west, south, stepX, stepY;
  size_t columns, rows;
  size_t firstNode = 0;
  size_t descendants = 0;  // they follow their ancestor directly
  bool nested = false;

  double east() const { return west + stepX * static_cast<double>(columns - 1); }
  double north() const { return south + stepY * static_cast<double>(rows - 1); }
  // Throws unless this describes at least one cell, somewhere on the globe.
  void validate() const;
};

struct Grid {
  std::vector<SubGrid> subGrids;
  // Arc-seconds east, then north, for each node: a cell is two loads.
  std::vector<float> shifts;
};

// Throws unless the value is finite and small enough to be a datum shift in arc-seconds.
float checkedShift(double seconds);

struct NadconFile {
  std::string name;
  Bytes bytes;
  bool text;
};

// Both throw std::runtime_error, naming the file and the cause.
Grid readNadcon(const NadconFile& latitudes, const NadconFile& longitudes);
Grid readNtv2(const std::string& name, Bytes bytes);

}  // namespace geoshift
