// Tables and GeoJSON. lib/host/wasm/text.ts writes the arguments, in the order of the fields that they fill.
#include "formats/geojson.h"
#include "formats/table.h"
#include "formats/wkt_rows.h"
#include "wasm/door.h"

// Writes a number as JavaScript does, in at most 32 bytes, and returns how many.
extern "C" __attribute__((import_module("geoshift"), import_name("spell"))) size_t geoshift_spell(
    double value, char* out);

namespace geoshift::wasm {
namespace {

std::string spell(double value) {
  char digits[32];
  return {digits, geoshift_spell(value, digits)};
}

// Records hold offsets in 32 bits.
text::Text readText(Arguments& in) {
  const text::Text bytes = in.array<const uint8_t>();
  if (bytes.size() >> 31) throw std::range_error("the text is too long");
  return bytes;
}

template <class Record>
std::span<Record> readRecords(Arguments& in) {
  const auto words = in.array<uint32_t>();
  return {reinterpret_cast<Record*>(words.data()), words.size_bytes() / sizeof(Record)};
}

uint8_t readSign(Arguments& in) { return static_cast<uint8_t>(in.whole(127)); }

size_t readDimension(Arguments& in) { return std::max<size_t>(2, in.whole(3)); }

// A list with at most one number for each ordinate.
template <class T>
std::array<T, 3> readOrdinates(Arguments& in, double limit) {
  std::array<T, 3> result{};
  const std::span<const double> values = in.list();
  for (size_t d = 0; d < std::min<size_t>(3, values.size()); d++)
    result[d] = static_cast<T>(std::min(values[d], limit));
  return result;
}

std::vector<size_t> readAxes(Arguments& in) {
  std::vector<size_t> axes;
  for (const double axis : in.list()) axes.push_back(wholeNumber(axis, 2));
  return axes;
}

void giveWritten(const text::Written& done) { give(done.next, done.length, done.full); }

void countBreaks(Arguments& in) { give(text::countBreaks(readText(in))); }

void splitRow(Arguments& in) {
  const text::Text bytes = readText(in);
  const bool ended = in.flag();
  const uint8_t separator = readSign(in);
  give(text::recordRow(bytes, 0, ended, separator, in.array<uint32_t>()));
}

void scanRows(Arguments& in) {
  const text::Text bytes = readText(in);
  const size_t start = in.whole(bytes.size());
  const bool ended = in.flag();
  const text::RowShape shape{readSign(in),
                             readSign(in),
                             readDimension(in),
                             readOrdinates<size_t>(in, SIZE_MAX),
                             in.whole(),
                             readOrdinates<double>(in, INFINITY),
                             in.number(),
                             {in.text(), in.text(), in.text()},
                             in.whole(),
                             in.whole(),
                             readOrdinates<double>(in, INFINITY),
                             readOrdinates<double>(in, INFINITY)};
  const auto rows = readRecords<text::Row>(in);
  const text::RowsFound found =
      text::scanRows(bytes, start, ended, shape, rows, in.array<double>(rows.size() * shape.dimension));
  give(found.count, found.next, found.unusual, found.zeros);
}

void writeRows(Arguments& in) {
  const text::Text bytes = readText(in);
  const text::RowStyle style{readSign(in),
                             readSign(in),
                             in.text(),
                             readDimension(in),
                             readAxes(in),
                             readAxes(in),
                             in.whole(),
                             readOrdinates<int>(in, text::kMaxDecimals),
                             {in.text(), in.text(), in.text()}};
  const auto rows = readRecords<const text::Row>(in);
  const auto values = in.array<const double>(rows.size() * style.dimension);
  giveWritten(text::writeRows(bytes, style, rows, 0, values, {in.array<uint8_t>(), 0}, spell));
}

void scanWktRows(Arguments& in) {
  const text::Text bytes = readText(in);
  const size_t start = in.whole(bytes.size());
  const bool ended = in.flag();
  const text::WktShape shape{readSign(in), in.whole(), in.whole(), readDimension(in),
                             in.number(),  in.flag(),  in.flag(),  in.number()};
  const auto rows = readRecords<text::WktRow>(in);
  const text::WktRowsFound found = text::scanWktRows(bytes, start, ended, shape, rows, in.array<double>());
  give(found.count, found.next, found.points);
}

void writeWktRows(Arguments& in) {
  const text::Text bytes = readText(in);
  const text::WktStyle style{
      readSign(in), in.text(), readDimension(in), readOrdinates<int>(in, text::kMaxDecimals),
      in.text(),    in.flag(), in.whole()};
  const auto rows = readRecords<const text::WktRow>(in);
  const auto values = in.array<const double>();
  giveWritten(text::writeWktRows(bytes, style, rows, 0, values, {in.array<uint8_t>(), 0}, spell));
}

void skimJson(Arguments& in) {
  const text::Text bytes = readText(in);
  const text::Skimmed to = text::skimJson(bytes, {0, in.whole()});
  give(to.at, to.depth);
}

text::Tape readTape(Arguments& in) {
  return {readRecords<text::Item>(in),
          readRecords<text::Edit>(in),
          readRecords<text::Position>(in),
          {in.array<double>(), in.array<double>()}};
}

void scanItems(Arguments& in) {
  const text::Text bytes = readText(in);
  const size_t start = in.whole(bytes.size());
  const bool ended = in.flag();
  const text::ItemShape shape{text::arrangementNamed(in.text()), in.flag(), in.number()};
  const text::ItemsFound found = text::scanItems(bytes, start, ended, shape, readTape(in));
  give(found.count, found.next, found.systems, found.points[0], found.points[1], found.full, found.edits,
       found.positions);
}

void writeItems(Arguments& in) {
  const text::Text bytes = readText(in);
  const text::ItemStyle style{text::arrangementNamed(in.text()),
                              {readDimension(in), readDimension(in)},
                              readOrdinates<int>(in, text::kMaxDecimals),
                              in.text(),
                              in.flag(),
                              in.number()};
  const size_t first = in.whole();
  const auto values = in.array<double>();
  auto* extent =
      values.size_bytes() < sizeof(text::Extent) ? nullptr : reinterpret_cast<text::Extent*>(values.data());
  const text::Tape tape = readTape(in);
  giveWritten(text::writeItems(bytes, style, tape, first, extent, {in.array<uint8_t>(), 0}, spell));
}

}  // namespace
}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(countBreaks)
GEOSHIFT_EXPORT(splitRow)
GEOSHIFT_EXPORT(scanRows)
GEOSHIFT_EXPORT(writeRows)
GEOSHIFT_EXPORT(scanWktRows)
GEOSHIFT_EXPORT(writeWktRows)
GEOSHIFT_EXPORT(skimJson)
GEOSHIFT_EXPORT(scanItems)
GEOSHIFT_EXPORT(writeItems)
