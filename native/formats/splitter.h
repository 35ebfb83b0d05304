// Cuts the rows of a table into cells.
#pragma once

#include "formats/table.h"

namespace geoshift::text {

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

}  // namespace geoshift::text
