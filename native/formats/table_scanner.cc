#include <algorithm>
#include <cmath>

#include "formats/angle.h"
#include "formats/splitter.h"
#include "math/constants.h"

namespace geoshift::text {
namespace {

// The cell without the spaces and the quotes around it.
Text contentOf(Place start, Place end) {
  while (start < end && *start == ' ') start++;
  while (start < end && end[-1] == ' ') end--;
  const bool isQuoted = end - start >= 2 && *start == '"' && end[-1] == '"';
  return isQuoted ? Text(start + 1, end - 1) : Text(start, end);
}

// NaN unless the cell is one number or one angle.
double ordinateIn(Place start, Place end, uint8_t mark, std::string_view letters) {
  const Text content = contentOf(start, end);
  const Place last = content.data() + content.size();
  double value = 0;
  if (const Place after = readDecimal(content.data(), last, mark, value); after && after == last)
    return value;
  return letters.empty() ? kNaN : readAngle(content, mark, letters);
}

// The two parts of a cell such as "(50.5, 9.25)". RowScanner in lib/formats/table/rows.ts cuts it alike.
std::array<Text, 2> halvesOf(Place start, Place end) {
  const auto isAround = [](uint8_t sign) {
    return std::string_view(" \"()[]").find(static_cast<char>(sign)) != std::string_view::npos;
  };
  while (start < end && isAround(*start)) start++;
  while (start < end && isAround(end[-1])) end--;
  Place cut = std::find(start, end, ',');
  if (cut == end) cut = std::find(start, end, ' ');
  Place second = cut == end ? end : cut + 1;
  while (second < end && *second == ' ') second++;
  return {Text(start, cut), Text(second, end)};
}

Split readAnyRow(const Splitter& splitter, size_t start, const RowShape& shape, Row& row, double* point) {
  size_t count = 0;
  const auto onCell = [&](Place from, Place to) {
    for (size_t d = 0; d < shape.dimension; d++) {
      if (count != shape.columns[d]) continue;
      row.cells[d] = splitter.spanOf(from, to);
      point[d] = ordinateIn(from, to, shape.mark, shape.letters[d]);
    }
    count++;
  };
  Split split = splitter.split(start, [&](size_t index, Place from, Place to) {
    if (index != shape.pairColumn) return onCell(from, to);
    for (const Text half : halvesOf(from, to)) onCell(half.data(), half.data() + half.size());
  });
  split.cells = count;
  return split;
}

// Whether a row's coordinates may have slipped into other columns.
bool mayBeShifted(const RowShape& shape, size_t cells, const double* point) {
  if (shape.usualCells == 0 || cells == shape.usualCells) return false;
  return !(point[0] >= shape.usualLower[0] && point[0] <= shape.usualUpper[0] &&
           point[1] >= shape.usualLower[1] && point[1] <= shape.usualUpper[1]);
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
  const bool mayBeBare = shape.separator != shape.mark && shape.pairColumn >= kMaxCells && x != y &&
                         (shape.dimension < 3 || (z != x && z != y));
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
    plain = plain && !mayBeShifted(shape, split.cells, point);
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
