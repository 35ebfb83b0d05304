// libFuzzer's way in to the scanners of tables and GeoJSON, and to decimal numbers. What is scanned must come
// through the writers with its count of points, and a number must be what the C library makes of it.
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <limits>

#include "formats/angle.h"
#include "formats/geojson.h"
#include "formats/table.h"
#include "formats/wkt_rows.h"

using namespace geoshift::text;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

static std::string spell(double value) {
  std::array<char, 40> digits{};
  std::snprintf(digits.data(), digits.size(), "%.17g", value);
  return digits.data();
}

static void number(Text text) {
  double value = 0;
  const Place end = readDecimal(text.data(), text.data() + text.size(), '.', value);
  if (end && value != std::strtod(std::string(text.data(), end).c_str(), nullptr)) std::abort();
}

static void table(Text text, uint8_t choice, int decimals) {
  const uint8_t separator = " ,;\t"[choice & 3];
  const size_t dimension = choice & 4 ? 3 : 2;
  const RowShape shape{separator,
                       '.',
                       dimension,
                       {1, 0, 3},
                       5,
                       {1e5, 1e5, kInfinity},
                       -999,
                       {"EW", "NS"},
                       choice & 64 ? 0 : kMaxCells,
                       4,
                       {0, 0},
                       {9, 9}};
  std::vector<Row> rows(16);
  std::vector<double> points(rows.size() * dimension);
  rows.resize(scanRows(text, 0, choice & 8, shape, rows, points).count);
  for (Row& row : rows)
    if (row.kind == kUnusual) row.kind = kEmpty;
  const std::string letters = choice & 16 && decimals <= 9 ? "EW" : "";
  const RowStyle style{separator, ',', "\r\n", dimension, {1, 0}, {2}, 5, {decimals, decimals, decimals},
                       {letters}};
  std::vector<uint8_t> out(text.size() * (choice & 32 ? 1 : 200));
  const Written done = writeRows(text, style, rows, 0, points, {out, 0}, spell);
  if (!done.full && done.next != rows.size()) std::abort();
}

static void geometries(Text text, uint8_t choice, int decimals) {
  const size_t dimension = choice & 4 ? 3 : 2;
  const WktShape shape{
      static_cast<uint8_t>(" ,;\t"[choice & 3]), 0, 5, dimension, 1e5, dimension == 3, true, NAN};
  std::vector<WktRow> rows(16);
  std::vector<double> points(64);
  const WktRowsFound found = scanWktRows(text, 0, choice & 8, shape, rows, points);
  rows.resize(found.count);
  std::erase_if(rows, [](const WktRow& row) { return row.kind != kPoint; });
  const WktStyle style{shape.separator,    "\n", dimension, {decimals, decimals, decimals}, "1",
                       (choice & 16) != 0, 5};
  std::vector<uint8_t> out(text.size() * (choice & 32 ? 1 : 200));
  const Written done = writeWktRows(text, style, rows, 0, points, {out, 0}, spell);
  if (!done.full && done.next != rows.size()) std::abort();
}

struct Arrays {
  std::vector<Item> items{8};
  std::vector<Edit> edits{32};
  std::vector<Position> positions{64};
  std::vector<double> flat = std::vector<double>(2 * 64), withHeight = std::vector<double>(3 * 64);

  Tape tape() { return {items, edits, positions, {flat, withHeight}}; }
};

static void features(Text text, uint8_t choice, int decimals) {
  const Arrangement arrangement = choice & 1 ? Arrangement::kLines : Arrangement::kFirstOfArray;
  const ItemShape shape{arrangement, (choice & 2) != 0, kInfinity};
  Arrays arrays;
  const ItemsFound found = scanItems(text, 0, choice & 8, shape, arrays.tape());
  arrays.items.resize(found.count);
  const ItemStyle style{arrangement,        {2, 3},   {decimals, decimals, decimals}, "null",
                        (choice & 16) != 0, kInfinity};
  std::vector<uint8_t> out(text.size() * (choice & 32 ? 1 : 40));
  Extent extent{};
  const Written done = writeItems(text, style, arrays.tape(), 0, &extent, {out, 0}, spell);
  if (done.full || done.next < found.count) return;
  Arrays again;
  const ItemsFound second = scanItems(Text(out).first(done.length), 0, true, shape, again.tape());
  if (second.count != found.count || second.points != found.points) std::abort();
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 2) return 0;
  const Text text(data + 2, size - 2);
  const int decimals = data[1] % (kMaxDecimals + 1);
  number(text);
  table(text, data[0], decimals);
  geometries(text, data[0], decimals);
  if (std::abs(readAngle(text, '.', "NS")) > 1000) std::abort();
  features(text, data[0], decimals);
  if (countBreaks(text) > text.size() || skimJson(text, {0, data[1]}).at > text.size()) std::abort();
  return 0;
}
