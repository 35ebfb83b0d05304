// Resamples a raster through a mapping from target pixels to source pixels, with GDAL's conventions: a
// pixel's corners are whole numbers, and its value belongs to its centre. docs/rasters.md gives the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "pipeline/plan.h"

namespace geoshift::raster {

enum class Method : uint8_t { kNearest, kBilinear, kCubic, kAverage, kMode };
enum class SampleType : uint8_t { kUint8, kInt8, kUint16, kInt16, kUint32, kInt32, kFloat32, kFloat64 };

inline constexpr size_t kMaxBands = 1024, kMaxSide = size_t{1} << 24, kMaxPixels = size_t{1} << 30;
// The target is cut into square cells of this many pixels a side. Each is mapped on its own.
inline constexpr size_t kCellSide = 128;

// As JavaScript gives them, so all are doubles.
struct Settings {
  double sourceWidth, sourceHeight, targetWidth, targetHeight;
  double bands, type, method;
  double hasAlpha;            // whether the last band is
  double noData;              // NaN for none
  double fill;                // for a pixel with no source
  double tolerance;           // source pixels
  double period;              // of the source's columns, if they go round the globe; otherwise 0
  double stretchX, stretchY;  // source pixels for each target pixel, over the whole frame
  double firstRow, lastRow;   // the rows to do, up to and not including the last
};

using Plane = std::span<std::byte>;

struct Job {
  // Throws unless the settings are possible and the arrays are long enough. Each side has one plane with all
  // the bands, or one for each.
  Job(std::span<const double> settings, std::vector<Plane> source, std::vector<Plane> target,
      const Plan* plan, std::span<const double> table);

  size_t cellsAcross() const { return (targetWidth + kCellSide - 1) / kCellSide; }
  size_t cellCount() const { return cellsAcross() * ((lastRow - firstRow + kCellSide - 1) / kCellSide); }
  // Average and mode map the corners of pixels, and the others their centres.
  bool takesAreas() const { return method >= Method::kAverage; }

  Settings settings{};
  size_t width, height, targetWidth, firstRow, lastRow, bands;
  size_t step;        // samples from one pixel to the next, within a plane
  size_t sampleSize;  // bytes
  SampleType type;
  Method method;
  std::vector<Plane> source, target;
  // The mapping is a plan, or else a table of x and y for the rows and one more, each with one more column.
  const Plan* plan;
  std::span<const double> table;
};

}  // namespace geoshift::raster
