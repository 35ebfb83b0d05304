#include <algorithm>
#include <cmath>
#include <limits>

#include "formats/geojson.h"

namespace geoshift::text {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// The tape has been in the caller's hands, so each index in it is checked.
template <class T>
std::span<T> part(std::span<T> all, size_t first, size_t last) {
  if (first > last || last > all.size()) throw std::range_error("a record lies outside its list");
  return all.subspan(first, last - first);
}

void include(Extent& extent, const Extent& other) {
  for (size_t d = 0; d < 3; d++) {
    extent.lower[d] = std::min(extent.lower[d], other.lower[d]);
    extent.upper[d] = std::max(extent.upper[d], other.upper[d]);
  }
  if (other.lower[0] < 0) extent.westEnd = std::max(extent.westEnd, std::min(other.upper[0], 0.0));
  if (other.upper[0] >= 0) extent.eastStart = std::min(extent.eastStart, std::max(other.lower[0], 0.0));
}

struct ItemWriter {
  Text text;
  const ItemStyle& style;
  const Tape& tape;
  Sink& sink;
  const Speller& spell;

  std::span<const double> resultOf(const Position& position) const {
    const size_t list = position.hasHeight ? 1 : 0;
    const size_t size = style.dimensions[list];
    return part(tape.points[list], position.index * size, position.index * size + size);
  }

  // Calls each(text, value) for the ordinates that pass by.
  template <class Each>
  void passed(const Position& position, const Each& each) const {
    if (position.rest == position.restEnd) return;
    const Text rest = part(text, position.rest, position.restEnd);
    const Place end = rest.data() + rest.size();
    for (Place at = rest.data(); at < end;) {
      double value = 0;
      const Place last = readDecimal(at, end, '.', value);
      if (last) each(Text(at, last), value);
      at = last ? last : at + 1;
    }
  }

  Extent extentOf(std::span<const Position> positions) const {
    Extent extent{{kInfinity, kInfinity, kInfinity}, {-kInfinity, -kInfinity, -kInfinity}, 0, 0};
    for (const Position& position : positions) {
      size_t d = 0;
      const auto add = [&](Text, double value) {
        if (d == 3) return;
        extent.lower[d] = std::min(extent.lower[d], value);
        extent.upper[d] = std::max(extent.upper[d], value);
        d++;
      };
      for (const double value : resultOf(position)) add({}, value);
      passed(position, add);
    }
    return extent;
  }

  bool box(std::span<const Position> positions, bool wantsHeights) const {
    const Extent extent = extentOf(positions);
    if (positions.empty() || extent.upper[0] - extent.lower[0] > style.widestBox) return false;
    const size_t size = wantsHeights && extent.lower[2] <= extent.upper[2] ? 3 : 2;
    for (size_t i = 0; i < 2 * size; i++) {
      const double value = (i < size ? extent.lower : extent.upper)[i % size];
      sink.put(i == 0 ? '[' : ',');
      if (i % size < std::max(style.dimensions[0], style.dimensions[1]))
        writeRounded(sink, value, style.decimals[i % size], spell);
      else sink.put(spell(value));
    }
    sink.put(']');
    return true;
  }

  bool position(const Position& position) const {
    const std::span<const double> result = resultOf(position);
    for (size_t d = 0; d < result.size(); d++) {
      if (!std::isfinite(result[d])) return false;
      sink.put(d == 0 ? '[' : ',');
      writeRounded(sink, result[d], style.decimals[d], spell);
    }
    passed(position, [&](Text number, double) {
      sink.put(',');
      writeShortest(sink, number, spell);
    });
    sink.put(']');
    return true;
  }

  void repeat(uint8_t sign, uint32_t count) const {
    for (uint32_t i = 0; i < count; i++) sink.put(sign);
  }

  // A run is a line or a ring.
  bool coordinates(std::span<const Position> positions, bool reverse) const {
    for (size_t start = 0, end = 0; start < positions.size(); start = end) {
      for (end = start + 1; end < positions.size() && positions[end].opens == 0;) end++;
      if (start > 0) {
        repeat(']', positions[start].opens);
        sink.put(',');
      }
      repeat('[', positions[start].opens);
      for (size_t i = start; i < end; i++) {
        if (i > start) sink.put(',');
        if (!position(positions[reverse ? start + end - 1 - i : i])) return false;
      }
    }
    if (!positions.empty()) repeat(']', positions[0].opens);
    return true;
  }

  bool edit(const Edit& edit) const {
    const auto positions = part(tape.positions, edit.firstPosition, edit.lastPosition);
    if (edit.kind == kBox || edit.kind == kBoxWithHeights)
      return box(positions, edit.kind == kBoxWithHeights);
    if (edit.kind != kCrs) return coordinates(positions, edit.kind == kRings && style.reversesRings);
    sink.put(style.crs);
    return true;
  }

  bool item(const Item& item, bool isFirst, Extent* extent) const {
    const bool lines = style.arrangement == Arrangement::kLines;
    size_t at = item.start;
    if (lines && item.gap < item.start) sink.copy(text, item.gap, item.gap + size_t{1});
    if (!lines && !(isFirst && style.arrangement == Arrangement::kFirstOfArray)) at = item.gap;
    for (const Edit& each : part(tape.edits, item.firstEdit, item.lastEdit)) {
      sink.copy(text, at, each.start);
      if (!edit(each)) return false;
      at = each.end;
    }
    sink.copy(text, at, item.end);
    if (lines) sink.put('\n');
    if (!extent) return true;
    const Extent own = extentOf(part(tape.positions, item.firstPosition, item.lastPosition));
    if (own.upper[0] - own.lower[0] > style.widestBox) return false;
    include(*extent, own);
    return true;
  }
};

}  // namespace

Written writeItems(Text text, const ItemStyle& style, const Tape& tape, size_t first, Extent* extent,
                   Sink sink, const Speller& spell) {
  const ItemWriter writer{text, style, tape, sink, spell};
  Written done{first, sink.length(), false};
  try {
    for (; done.next < tape.items.size(); done.next++) {
      const Item& item = tape.items[done.next];
      if (item.unusual || !writer.item(item, done.next == first, extent)) break;
      done.length = sink.length();
    }
  } catch (const Full&) {
    done.full = true;
  }
  return done;
}

}  // namespace geoshift::text
