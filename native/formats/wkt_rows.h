// Tables with a column of geometry as WKT (ISO 19125). As in table.h, a row that is not plain is only marked.
#pragma once

#include "formats/table.h"

namespace geoshift::text {

struct WktShape {
  uint8_t separator;
  size_t column;
  size_t width;       // a row with more cells is unusual
  size_t dimension;   // of the points that are read
  double limit;       // a geometry with a larger x is unusual
  bool takesHeights;  // whether a Z makes the dimension 3
  bool takesRings;    // false if rings must be turned around, which is not done here
  double srid;        // that every geometry must have: NaN for any, and -1 for none
};

struct WktRow {
  uint32_t kind, start, end, cellCount;
  Span geometry;  // without its quotes
  uint32_t firstPoint, pointCount;
};

struct WktRowsFound {
  size_t count = 0, next = 0, points = 0;
};

// Reads whole rows, and their points, until the text or the room for rows ends. Empty lines are left out.
WktRowsFound scanWktRows(Text text, size_t start, bool ended, const WktShape& shape, std::span<WktRow> rows,
                         std::span<double> points);

struct WktStyle {
  uint8_t separator;
  std::string newline;
  size_t dimension;
  std::array<int, 3> decimals;
  std::string srid;  // takes the place of a geometry's own
  bool appends;      // whether the result is a new cell
  size_t width;      // to which a row is then first filled up
};

// Stops at a row that is unusual, or has a result that is not finite.
Written writeWktRows(Text text, const WktStyle& style, std::span<const WktRow> rows, size_t first,
                     std::span<const double> results, Sink sink, const Speller& spell);

}  // namespace geoshift::text
