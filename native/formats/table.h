// Tables (RFC 4180 and its relatives). Plain rows are read and written here; the rest are marked for
// lib/formats/table, which knows the other ways to write a coordinate and words the errors.
#pragma once

#include <array>
#include <cstring>
#include <stdexcept>
#include <vector>

#include "formats/decimal.h"

namespace geoshift::text {

// As a separator, this stands for any run of spaces and tabs.
inline constexpr uint8_t kBlanks = ' ';

inline constexpr size_t kMaxCells = size_t{1} << 31;

struct Span {
  uint32_t start, end;
};

// Where a row ends.
struct Split {
  size_t end = 0, next = 0, cells = 0;
  bool whole = false;      // false if more input is needed first
  bool unclosed = false;   // a quote has no proper end, and was read as text
  bool multiline = false;  // a quoted cell has a line break
};

// How JavaScript is told of a row. The start and end of each cell follow it.
struct SplitRecord {
  uint32_t end, next, count, unclosed, multiline;
};

// Fills the record, and the room for cells as far as it goes. Returns whether the row is whole.
bool recordRow(Text text, size_t start, bool ended, uint8_t separator, std::span<uint32_t> record);

Split splitRow(Text text, size_t start, bool ended, uint8_t separator, std::vector<Span>& cells);

enum RowKind : uint32_t {
  kPoint,
  kUnusual,   // still to be judged
  kEmpty,     // has no coordinates: copied, with empty cells for those that are added
  kBlanked,   // has its coordinates emptied
  kVerbatim,  // a comment
  kDropped
};

struct Row {
  uint32_t kind, start, end, cellCount;
  std::array<Span, 3> cells;  // by ordinate; at the end of the row if it has none
};

struct RowShape {
  uint8_t separator, mark;
  size_t dimension;
  std::array<size_t, 3> columns;
  size_t width;                  // a row with more cells is unusual
  std::array<double, 3> limits;  // so is one with a larger number
  double noData;                 // or with this one
  // The two hemispheres of each ordinate that may be written as an angle.
  std::array<std::string, 3> letters{};
  // A cell that holds two ordinates, and counts as two. kMaxCells if there is none.
  size_t pairColumn = kMaxCells;
  // A row with another count of cells than this is unusual if its point lies outside the box. 0 for any
  // count.
  size_t usualCells = 0;
  std::array<double, 3> usualLower{}, usualUpper{};
};

struct RowsFound {
  size_t count = 0, next = 0, unusual = 0;
  size_t zeros = 0;  // rows at (0, 0)
};

// Reads whole rows, and their points, until the text or the room for rows ends. Empty lines are left out.
RowsFound scanRows(Text text, size_t start, bool ended, const RowShape& shape, std::span<Row> rows,
                   std::span<double> points);

struct RowStyle {
  uint8_t separator, mark;
  std::string newline;
  size_t dimension;              // of the results
  std::vector<size_t> replaced;  // the ordinates that are written in place, from left to right
  std::vector<size_t> added;     // those that are written after the row
  size_t width;                  // to which a row is first filled up, if any are added
  std::array<int, 3> decimals;
  std::array<std::string, 3> letters;  // of the two hemispheres, for degrees, minutes and seconds
};

// Stops at a point whose result is NaN.
Written writeRows(Text text, const RowStyle& style, std::span<const Row> rows, size_t first,
                  std::span<const double> results, Sink sink, const Speller& spell);

}  // namespace geoshift::text
