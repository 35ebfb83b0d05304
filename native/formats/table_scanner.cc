#include <cmath>
#include <limits>

#include "formats/table.h"

namespace geoshift::text {
namespace {

class Splitter {
 public:
  Splitter(Text text, bool ended, uint8_t separator)
      : base_(text.data()), end_(base_ + text.size()), ended_(ended), separator_(separator) {}

  // Calls onCell(index, start, end).
  template <class OnCell>
  Split split(size_t start, const OnCell& onCell) const {
    Split row;
    Place at = base_ + start;
    const bool blanks = separator_ == kBlanks;
    for (;; at++) {
      const Place cell = at;
      while (at < end_ && (*at == ' ' || (blanks && *at == '\t'))) at++;
      const Place first = at;
      if (at < end_ && *at == '"') at = afterQuoted(at, row);
      at = findAny(at, end_, separator_, separator_, '\r' + 1);
      while (at < end_ && !endsCell(*at)) at = findAny(at + 1, end_, separator_, separator_, '\r' + 1);
      if (!blanks || at > first) onCell(row.cells++, blanks ? first : cell, at);
      if (at == end_ || isBreak(*at)) break;
    }
    return endingAt(at, row);
  }

  Split endingAt(Place at, Split row) const {
    row.end = row.next = static_cast<size_t>(at - base_);
    if (at < end_) row.next += *at == '\r' && at + 1 < end_ && at[1] == '\n' ? 2 : 1;
    row.whole = ended_ || (at < end_ && (*at == '\n' || at + 1 < end_));
    return row;
  }

  // The short way for a row with no quotes whose coordinates are bare numbers. Each number is read in the
  // pass that finds its end. Returns where the row ends, or null for any other row.
  Place readBareRow(size_t start, const RowShape& shape, Row& row, double* point) const {
    const bool blanks = separator_ == kBlanks;
    Place at = base_ + start;
    for (size_t index = 0;; index++, at++) {
      while (blanks && at < end_ && (*at == ' ' || *at == '\t')) at++;
      const Place cell = at;
      size_t d = 0;
      while (d < shape.dimension && shape.columns[d] != index) d++;
      if (d < shape.dimension) {
        at = readDecimal(cell, end_, shape.mark, point[d]);
        if (at == nullptr) return nullptr;
        row.cells[d] = spanOf(cell, at);
      } else {
        at = findAny(at, end_, separator_, '"', '\r' + 1);
      }
      if (end_ - at < 2 || !endsCell(*at) || (blanks && at == cell)) return nullptr;
      if (!isBreak(*at)) continue;
      row.cellCount = static_cast<uint32_t>(index + 1);
      return at;
    }
  }

  Span spanOf(Place start, Place end) const {
    return {static_cast<uint32_t>(start - base_), static_cast<uint32_t>(end - base_)};
  }

 private:
  bool endsCell(uint8_t byte) const {
    return byte == separator_ || isBreak(byte) || (separator_ == kBlanks && byte == '\t');
  }

  // A stray quote must not swallow the rows below it. So between blanks, where it may be a ditto mark, it
  // never passes a line break; and elsewhere only if its partner ends a cell.
  Place afterQuoted(Place open, Split& row) const {
    bool multiline = false;
    for (Place at = open + 1; (at = findAny(at, end_, '"', '"', '\r' + 1)) < end_; at++) {
      multiline |= isBreak(*at);
      if (multiline && separator_ == kBlanks) return open + 1;
      if (*at != '"' || (++at < end_ && *at == '"')) continue;
      Place after = at;
      while (after < end_ && *after == ' ') after++;
      if (multiline && after < end_ && !endsCell(*after)) {
        row.unclosed = true;
        return open + 1;
      }
      row.multiline |= multiline;
      return at;
    }
    if (!ended_) return end_;
    row.unclosed = separator_ != kBlanks;
    return open + 1;
  }

  Place base_, end_;
  bool ended_;
  uint8_t separator_;
};

// NaN unless the cell is one number, with at most quotes and spaces around it.
double numberIn(Place start, Place end, uint8_t mark) {
  double value = 0;
  if (readDecimal(start, end, mark, value) == end) return value;
  while (start < end && *start == ' ') start++;
  while (start < end && end[-1] == ' ') end--;
  if (end - start >= 2 && *start == '"' && end[-1] == '"') {
    start++;
    end--;
  }
  return readDecimal(start, end, mark, value) == end ? value : std::numeric_limits<double>::quiet_NaN();
}

Split readAnyRow(const Splitter& splitter, size_t start, const RowShape& shape, Row& row, double* point) {
  return splitter.split(start, [&](size_t index, Place from, Place to) {
    for (size_t d = 0; d < shape.dimension; d++) {
      if (index != shape.columns[d]) continue;
      row.cells[d] = splitter.spanOf(from, to);
      point[d] = numberIn(from, to, shape.mark);
    }
  });
}

}  // namespace

Split splitRow(Text text, size_t start, bool ended, uint8_t separator, std::vector<Span>& cells) {
  const Splitter splitter(text, ended, separator);
  return splitter.split(start,
                        [&](size_t, Place from, Place to) { cells.push_back(splitter.spanOf(from, to)); });
}

RowsFound scanRows(Text text, size_t start, bool ended, const RowShape& shape, std::span<Row> rows,
                   std::span<double> points) {
  const Splitter splitter(text, ended, shape.separator);
  const auto& [x, y, z] = shape.columns;
  const bool mayBeBare =
      shape.separator != shape.mark && x != y && (shape.dimension < 3 || (z != x && z != y));
  RowsFound found{.next = start};
  while (found.count < rows.size() && found.next < text.size()) {
    Row& row = rows[found.count];
    double* point = &points[found.count * shape.dimension];
    const size_t rowStart = found.next;
    const Place bareEnd = mayBeBare ? splitter.readBareRow(rowStart, shape, row, point) : nullptr;
    const Split split = bareEnd ? splitter.endingAt(bareEnd, {.cells = row.cellCount})
                                : readAnyRow(splitter, rowStart, shape, row, point);
    if (!split.whole) break;
    found.next = split.next;
    if (split.end == rowStart) continue;
    row.start = static_cast<uint32_t>(rowStart);
    row.end = static_cast<uint32_t>(split.end);
    row.cellCount = static_cast<uint32_t>(split.cells);
    bool plain = !split.unclosed && !split.multiline && split.cells <= shape.width;
    for (size_t d = 0; d < shape.dimension; d++) {
      const bool present = shape.columns[d] < split.cells;
      if (!present) row.cells[d] = {row.end, row.end};
      plain = plain && present && std::abs(point[d]) <= shape.limits[d] && point[d] != shape.noData;
    }
    row.kind = plain ? kPoint : kUnusual;
    if (!plain) found.unusual++;
    else if (point[0] == 0 && point[1] == 0) found.zeros++;
    found.count++;
  }
  return found;
}

bool recordRow(Text text, size_t start, bool ended, uint8_t separator, std::span<uint32_t> record) {
  if (record.size_bytes() < sizeof(SplitRecord)) throw std::range_error("the record of a row is too short");
  std::vector<Span> cells;
  const Split row = splitRow(text, start, ended, separator, cells);
  const SplitRecord head{static_cast<uint32_t>(row.end), static_cast<uint32_t>(row.next),
                         static_cast<uint32_t>(row.cells), row.unclosed ? 1U : 0U, row.multiline ? 1U : 0U};
  std::memcpy(record.data(), &head, sizeof head);
  size_t at = sizeof head / sizeof(uint32_t);
  for (const Span& cell : cells) {
    if (at + 2 > record.size()) break;
    record[at++] = cell.start;
    record[at++] = cell.end;
  }
  return row.whole;
}

}  // namespace geoshift::text
