// A grid of shifts, whatever file it came from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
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
  // Kernels load four floats at a time, and so read up to three past the last node.
  static constexpr size_t kPadding = 3;

  std::vector<SubGrid> subGrids;
  // For each node, NaN where it has no data: arc-seconds east and north if there are two channels;
  // metres up if there is one; metres along X, Y and Z if there are three.
  std::vector<float> shifts;
  size_t channels = 2;
  bool hasGaps = false;  // whether any node lacks data

  // Whether no line of nodes, of any sub-grid, crosses that box of degrees. The shifts are then smooth in it.
  bool isSmoothIn(double west, double south, double east, double north) const;
};

inline constexpr size_t kNoParent = SIZE_MAX;

// Puts each sub-grid's descendants directly after it. Throws if parents form a loop or nest too deep.
std::vector<SubGrid> nest(const std::vector<SubGrid>& frames, const std::vector<size_t>& parents);

// From frames whose nodes follow one another in `values`. Throws if they do not fit together.
Grid makeGrid(std::vector<SubGrid> frames, const std::vector<size_t>& parents, size_t channels,
              std::span<const float> values);

// The same grid with no data wherever both of a node's shifts are exactly 0. Empty if there is no such node.
std::optional<Grid> withoutZeros(const Grid& grid);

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
