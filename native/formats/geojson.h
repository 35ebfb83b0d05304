// GeoJSON text. An item is a feature of a collection, or the object on a line. Plain items are read and
// written here; any other, well formed or not, is marked unusual, for lib/formats/geojson to read with
// JSON.parse.
#pragma once

#include <array>

#include "formats/decimal.h"

namespace geoshift::text {

// Follows strings and brackets only, until `depth` is back to 0 or the text ends. It stops outside any
// string, so it can go on from there with more text.
struct Skimmed {
  size_t at, depth;
};
Skimmed skimJson(Text text, Skimmed from);

// An item with more positions or edits than this is unusual, so that the tape stays small.
inline constexpr size_t kMaxItemRecords = 200000;

struct Item {
  uint32_t unusual;
  uint32_t gap;  // where the comma and white space before it start
  uint32_t start, end;
  uint32_t firstEdit, lastEdit, firstPosition, lastPosition;  // the last is one past the end
};

enum EditKind : uint32_t { kCoordinates, kRings, kBox, kBoxWithHeights, kCrs };

// A member's value that is written anew.
struct Edit {
  uint32_t kind, start, end, firstPosition, lastPosition;
};

struct Position {
  uint32_t opens;          // how many arrays around it start with it
  uint32_t hasHeight;      // which of the two lists of points it is in
  uint32_t index;          // in that list
  uint32_t rest, restEnd;  // the text of the ordinates that pass by
};

// Points with a height that the transform takes are kept apart from the others, which are flat.
struct Tape {
  std::span<Item> items;
  std::span<Edit> edits;
  std::span<Position> positions;
  std::array<std::span<double>, 2> points;  // flat, and with a height
};

enum class Arrangement : uint8_t { kLines, kFirstOfArray, kRestOfArray };

inline Arrangement arrangementNamed(std::string_view name) {
  if (name == "lines") return Arrangement::kLines;
  return name == "first" ? Arrangement::kFirstOfArray : Arrangement::kRestOfArray;
}

struct ItemShape {
  Arrangement arrangement;
  bool takesHeights;
  double limit;  // an item with a larger x is unusual
};

struct ItemsFound {
  size_t count = 0, next = 0, edits = 0, positions = 0, systems = 0;
  std::array<size_t, 2> points{};
  bool full = false;
};

// Stops before whatever is not a further whole item.
ItemsFound scanItems(Text text, size_t start, bool ended, const ItemShape& shape, const Tape& tape);

// The extent of positions.
struct Extent {
  std::array<double, 3> lower, upper;
  double westEnd, eastStart;  // of the gap that the items leave around x = 0
};

struct ItemStyle {
  Arrangement arrangement;           // of the first item that is written
  std::array<size_t, 2> dimensions;  // of the results of flat points, and of those with a height
  std::array<int, 3> decimals;
  std::string crs;
  bool reversesRings;
  double widestBox;  // a wider one may cross ±180, which is not judged here
};

// Stops at an item that is unusual, has a result that is NaN, or needs too wide a box. The tape's points are
// the results.
Written writeItems(Text text, const ItemStyle& style, const Tape& tape, size_t first, Extent* extent,
                   Sink sink, const Speller& spell);

}  // namespace geoshift::text
