#include "formats/wkt_rows.h"

#include <algorithm>
#include <cmath>

#include "formats/splitter.h"

namespace geoshift::text {
namespace {

constexpr std::string_view kSridMark = "SRID=";
constexpr std::string_view kTypesWithoutRings[] = {"POINT", "LINESTRING", "GEOMETRYCOLLECTION",
                                                   "CIRCULARSTRING"};

bool isCapital(uint8_t sign) { return sign >= 'A' && sign <= 'Z'; }
bool startsNumber(uint8_t sign) { return isDigit(sign) || sign == '-'; }
bool endsNumber(uint8_t sign) { return sign == ' ' || sign == ',' || sign == ')'; }

std::string_view viewOf(Place start, Place end) {
  return {reinterpret_cast<const char*>(start), static_cast<size_t>(end - start)};
}

// Reads one geometry in capitals, whose numbers are written as in JSON.
class WktReader {
 public:
  WktReader(Place start, Place end, const WktShape& shape, std::span<double> room)
      : at_(start), end_(end), shape_(shape), room_(room) {}

  // How many points were read. 0 if the geometry is not plain.
  size_t read() {
    if (!readSrid() || !readType() || at_ == end_ || *at_ != '(') return 0;
    size_t depth = 0;
    do {
      const uint8_t sign = *at_;
      if (sign == '(') depth++;
      if (sign == ')') depth--;
      if (sign == '(' || endsNumber(sign)) at_++;
      else if (!(isCapital(sign) ? readType() : readPosition())) return 0;
    } while (depth > 0 && at_ < end_);
    return depth == 0 && at_ == end_ ? count_ : 0;
  }

 private:
  bool readSrid() {
    double srid = -1;
    if (viewOf(at_, end_).starts_with(kSridMark)) {
      const Place first = at_ += kSridMark.size();
      for (srid = 0; at_ < end_ && isDigit(*at_); at_++) srid = 10 * srid + (*at_ - '0');
      if (at_ == first || at_ == end_ || *at_++ != ';') return false;
    }
    return std::isnan(shape_.srid) || srid == shape_.srid;
  }

  std::string_view readWord() {
    const Place start = at_;
    while (at_ < end_ && isCapital(*at_)) at_++;
    const std::string_view word = viewOf(start, at_);
    while (at_ < end_ && *at_ == ' ') at_++;
    return word;
  }

  bool readType() {
    std::string_view type = readWord();
    if (type.starts_with("MULTI")) type.remove_prefix(5);
    const std::string_view layout = readWord();
    isMeasured_ = layout == "M";
    if (!layout.empty() && layout != "Z" && layout != "M" && layout != "ZM") return false;
    if (type == "POLYGON") return shape_.takesRings;
    return std::find(std::begin(kTypesWithoutRings), std::end(kTypesWithoutRings), type) !=
           std::end(kTypesWithoutRings);
  }

  bool readNumber(double& value) {
    const Place digit = *at_ == '-' ? at_ + 1 : at_;
    const Place last = readDecimal(at_, end_, '.', value);
    if (!last || last == end_ || !endsNumber(*last) || !isDigit(*digit) || !isDigit(last[-1])) return false;
    at_ = last;
    return *digit != '0' || !isDigit(digit[1]);
  }

  bool readPosition() {
    std::array<double, 4> values{};
    size_t size = 0;
    do {
      if (size == values.size() || !readNumber(values[size++])) return false;
      while (at_ < end_ && *at_ == ' ') at_++;
    } while (at_ < end_ && startsNumber(*at_));
    if (count_ == 0) size_ = size;
    const size_t dimension = shape_.takesHeights && size > 2 && !isMeasured_ ? 3 : 2;
    if (size < 2 || size != size_ || dimension != shape_.dimension ||
        !(std::abs(values[0]) <= shape_.limit) || (count_ + 1) * dimension > room_.size())
      return false;
    for (size_t d = 0; d < dimension; d++) room_[count_ * dimension + d] = values[d];
    count_++;
    return true;
  }

  Place at_, end_;
  const WktShape& shape_;
  std::span<double> room_;
  size_t count_ = 0, size_ = 0;  // of the positions so far, and of the ordinates in each
  bool isMeasured_ = false;
};

struct WktWriter {
  Text text;
  const WktStyle& style;
  Sink& sink;
  const Speller& spell;

  size_t afterSpaces(size_t at, size_t end) const {
    while (at < end && text[at] == ' ') at++;
    return at;
  }

  // Writes the position that starts here, and returns where it ends.
  size_t position(size_t at, size_t end, const double* result) const {
    for (size_t d = 0;; d++) {
      const auto last =
          static_cast<size_t>(findAny(&text[at], text.data() + end, ',', ')', ' ' + 1) - text.data());
      if (d < style.dimension) writeRounded(sink, result[d], style.decimals[d], spell);
      else writeShortest(sink, text.subspan(at, last - at), spell);
      at = afterSpaces(last, end);
      if (at == end || !startsNumber(text[at])) return last;
      sink.put(' ');
    }
  }

  void geometry(Span span, std::span<const double> results) const {
    size_t at = span.start;
    if (viewOf(text.data() + at, text.data() + span.end).starts_with(kSridMark)) {
      sink.put(kSridMark);
      sink.put(style.srid);
      while (at < span.end && text[at] != ';') at++;
    }
    for (size_t next = 0; at < span.end;) {
      if (!startsNumber(text[at]) || next == results.size()) {
        sink.put(text[at++]);
        continue;
      }
      at = position(at, span.end, &results[next]);
      next += style.dimension;
    }
  }

  void write(const WktRow& row, std::span<const double> results) const {
    if (style.appends) {
      const bool isQuoted = row.geometry.start > row.start && text[row.geometry.start - 1] == '"';
      sink.copy(text, row.start, row.end);
      for (size_t count = row.cellCount; count < style.width; count++) sink.put(style.separator);
      sink.put(style.separator);
      if (isQuoted) sink.put('"');
      geometry(row.geometry, results);
      if (isQuoted) sink.put('"');
    } else {
      sink.copy(text, row.start, row.geometry.start);
      geometry(row.geometry, results);
      sink.copy(text, row.geometry.end, row.end);
    }
    sink.put(style.newline);
  }
};

}  // namespace

WktRowsFound scanWktRows(Text text, size_t start, bool ended, const WktShape& shape, std::span<WktRow> rows,
                         std::span<double> points) {
  const Splitter splitter(text, ended, shape.separator);
  WktRowsFound found{.next = start};
  while (found.count < rows.size() && found.next < text.size()) {
    const size_t rowStart = found.next;
    Span cell{};
    const Split split = splitter.split(rowStart, [&](size_t index, Place from, Place to) {
      if (index != shape.column) return;
      const bool isQuoted = to - from >= 2 && *from == '"' && to[-1] == '"';
      cell = isQuoted ? splitter.spanOf(from + 1, to - 1) : splitter.spanOf(from, to);
    });
    if (!split.whole) break;
    found.next = split.next;
    if (split.end == rowStart) continue;
    size_t count = 0;
    if (!split.unclosed && split.cells <= shape.width && text[rowStart] != '#')
      count = WktReader(text.data() + cell.start, text.data() + cell.end, shape,
                        points.subspan(found.points * shape.dimension))
                  .read();
    rows[found.count++] = {count > 0 ? kPoint : kUnusual,
                           static_cast<uint32_t>(rowStart),
                           static_cast<uint32_t>(split.end),
                           static_cast<uint32_t>(split.cells),
                           cell,
                           static_cast<uint32_t>(found.points),
                           static_cast<uint32_t>(count)};
    found.points += count;
  }
  return found;
}

Written writeWktRows(Text text, const WktStyle& style, std::span<const WktRow> rows, size_t first,
                     std::span<const double> results, Sink sink, const Speller& spell) {
  const WktWriter writer{text, style, sink, spell};
  Written done{first, sink.length(), false};
  try {
    for (; done.next < rows.size() && rows[done.next].kind == kPoint; done.next++) {
      // The records have been in the caller's hands, so they are checked.
      const WktRow& row = rows[done.next];
      if (row.geometry.start > row.geometry.end || row.geometry.end > text.size() ||
          uint64_t{row.firstPoint} + row.pointCount > results.size() / style.dimension)
        throw std::range_error("a record lies outside its text");
      const auto own = results.subspan(row.firstPoint * style.dimension, row.pointCount * style.dimension);
      if (!std::all_of(own.begin(), own.end(), [](double value) { return std::isfinite(value); })) break;
      writer.write(row, own);
      done.length = sink.length();
    }
  } catch (const Full&) {
    done.full = true;
  }
  return done;
}

}  // namespace geoshift::text
