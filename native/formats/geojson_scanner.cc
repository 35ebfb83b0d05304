#include <cmath>

#include "formats/geojson.h"
#include "formats/json_cursor.h"

namespace geoshift::text {
namespace {

enum Member : unsigned {
  kType = 1,
  kBbox = 2,
  kSystem = 4,
  kPositions = 8,
  kGeometry = 16,
  kGeometries = 32,
  kFeatures = 64
};

unsigned memberNamed(std::string_view name) {
  if (name == "type") return kType;
  if (name == "coordinates") return kPositions;
  if (name == "geometry") return kGeometry;
  if (name == "bbox") return kBbox;
  if (name == "geometries") return kGeometries;
  if (name == "features") return kFeatures;
  return name == "crs" ? kSystem : 0U;
}

struct Type {
  std::string_view name;
  unsigned content;
  uint32_t depth;  // how many arrays lie around each position
};

constexpr Type kTypes[] = {{"Feature", kGeometry, 0},          {"Point", kPositions, 0},
                           {"LineString", kPositions, 1},      {"Polygon", kPositions, 2},
                           {"MultiPoint", kPositions, 1},      {"MultiLineString", kPositions, 2},
                           {"MultiPolygon", kPositions, 3},    {"GeometryCollection", kGeometries, 0},
                           {"FeatureCollection", kFeatures, 0}};
constexpr uint32_t kMaxArrays = 3;
constexpr int kMaxNesting = 32;

// What has been met in one object.
struct Seen {
  unsigned members = 0;
  std::string_view type;
  Edit* coordinates = nullptr;
  Edit* box = nullptr;
  uint32_t depth = 0;
};

class ItemReader {
 public:
  ItemReader(JsonCursor& json, const ItemShape& shape, const Tape& tape, ItemsFound& found)
      : json_(json), shape_(shape), tape_(tape), found_(found), before_(found) {}

  bool object(int nesting) {
    Seen seen;
    const uint32_t first = positionCount();
    if (nesting > kMaxNesting || !json_.list('{', '}', [&] { return member(seen, nesting); })) return false;
    const auto* type = std::find_if(std::begin(kTypes), std::end(kTypes),
                                    [&](const Type& each) { return each.name == seen.type; });
    if (type == std::end(kTypes) || (seen.members & ~(kType | kBbox | kSystem)) != type->content ||
        seen.depth != type->depth)
      return false;
    if (seen.coordinates && seen.type.ends_with("Polygon")) seen.coordinates->kind = kRings;
    if (!seen.box) return true;
    seen.box->firstPosition = first;
    seen.box->lastPosition = positionCount();
    return positionCount() > first;
  }

 private:
  uint32_t positionCount() const { return static_cast<uint32_t>(found_.positions); }

  bool member(Seen& seen, int nesting) {
    std::string_view name;
    bool escaped = false;
    if (!json_.string(name, escaped) || escaped || !json_.take(':')) return false;
    if (found_.edits - before_.edits > kMaxItemRecords) return false;
    const unsigned which = memberNamed(name);
    if (seen.members & which) return false;
    seen.members |= which;
    const uint8_t sign = json_.peek();
    switch (which) {
      case kType:
        return json_.string(seen.type, escaped);
      case kPositions:
        return close(*(seen.coordinates = &open(kCoordinates)), [&] { return coordinates(seen.depth); });
      case kBbox:
        return close(*(seen.box = &open(kBox)), [&] { return box(*seen.box); });
      case kSystem:
        found_.systems++;
        return close(open(kCrs), [&] { return json_.skipValue(); });
      case kGeometry:
        return sign == 'n' ? json_.word("null") : object(nesting + 1);
      case kGeometries:
      case kFeatures:
        return json_.list('[', ']', [&] { return object(nesting + 1); });
      default:
        return json_.skipValue();
    }
  }

  Edit& open(EditKind kind) {
    if (found_.edits == tape_.edits.size()) throw Full{};
    return tape_.edits[found_.edits++] = {kind, json_.offset(), 0, positionCount(), 0};
  }

  template <class Read>
  bool close(Edit& edit, const Read& read) {
    if (!read()) return false;
    edit.end = json_.offset();
    edit.lastPosition = positionCount();
    return true;
  }

  bool box(Edit& edit) {
    size_t count = 0;
    double value = 0;
    if (!json_.list('[', ']', [&] { return ++count > 0 && json_.number(value); })) return false;
    if (count == 6) edit.kind = kBoxWithHeights;
    return count == 4 || count == 6;
  }

  // Positions that all lie equally deep, with no empty array among them.
  bool coordinates(uint32_t& depth) {
    if (!json_.take('[')) return false;
    while (depth < kMaxArrays && json_.take('[')) depth++;
    for (uint32_t opens = depth;;) {
      if (!position(opens)) return false;
      for (opens = 0; opens < depth && json_.take(']');) opens++;
      if (opens == depth) return true;
      if (!json_.take(',')) return false;
      for (uint32_t i = 0; i <= opens; i++)
        if (!json_.take('[')) return false;
    }
  }

  // From just after its opening bracket.
  bool position(uint32_t opens) {
    std::array<double, 3> values{};
    if (!json_.number(values[0]) || !json_.take(',') || !json_.number(values[1])) return false;
    if (!(std::abs(values[0]) <= shape_.limit) || found_.positions - before_.positions > kMaxItemRecords)
      return false;
    const uint32_t withHeight = shape_.takesHeights && json_.take(',') ? 1 : 0;
    if (withHeight && !json_.number(values[2])) return false;
    const uint32_t rest = json_.offset();
    uint32_t restEnd = rest;
    for (double passed = 0; json_.take(','); restEnd = json_.offset())
      if (!json_.number(passed)) return false;

    const size_t index = found_.points[withHeight]++;
    const size_t size = 2 + withHeight;
    if (found_.positions == tape_.positions.size() || (index + 1) * size > tape_.points[withHeight].size())
      throw Full{};
    for (size_t d = 0; d < size; d++) tape_.points[withHeight][index * size + d] = values[d];
    tape_.positions[found_.positions++] = {opens, withHeight, static_cast<uint32_t>(index), rest, restEnd};
    return json_.take(']');
  }

  JsonCursor& json_;
  const ItemShape& shape_;
  const Tape& tape_;
  ItemsFound& found_;
  const ItemsFound before_;
};

// RFC 8142 starts each record with this.
constexpr uint8_t kRecordMark = 0x1e;

// Moves to where the next item starts, and says whether one does.
bool seekItem(JsonCursor& json, Arrangement arrangement) {
  if (arrangement == Arrangement::kLines) {
    while (json.take('\n') || json.take('\r')) continue;
    return !json.atEnd();
  }
  if (arrangement == Arrangement::kRestOfArray && !json.take(',')) return false;
  const uint8_t sign = json.peek();
  return sign != 0 && sign != ']' && sign != '}' && sign != ',';
}

// A record with a mark may span lines. One that is not a whole value reaches to the next mark.
size_t endOfRecord(Text text, size_t mark, bool ended) {
  const Place end = text.data() + text.size();
  const auto next =
      static_cast<size_t>(findAny(&text[mark] + 1, end, kRecordMark, kRecordMark, 0) - text.data());
  JsonCursor json(text.first(next), false);
  json.moveTo(mark + 1);
  json.peek();
  const Skimmed skimmed = skimJson(text.first(next), {json.offset(), 0});
  size_t at = skimmed.depth == 0 ? skimmed.at : next;
  while (at < next && !isBreak(text[at])) at++;
  return at < text.size() || ended ? at : 0;
}

// Where an unusual item ends, or 0 if more text is needed to tell.
size_t endOfUnusual(Text text, size_t start, bool ended, bool lines) {
  const uint8_t sign = text[start];
  if (lines && sign == kRecordMark) return endOfRecord(text, start, ended);
  if (!lines && (sign == '{' || sign == '[' || sign == '"')) {
    const Skimmed skimmed = skimJson(text, {start, 0});
    return skimmed.depth == 0 && skimmed.at > start ? skimmed.at : 0;
  }
  size_t at = start + 1;
  while (at < text.size() && !isBreak(text[at]) && (lines || (text[at] != ',' && text[at] != ']'))) at++;
  return at < text.size() || ended ? at : 0;
}

}  // namespace

Skimmed skimJson(Text text, Skimmed from) {
  const Place end = text.data() + text.size();
  size_t depth = from.depth;
  for (Place at = text.data() + from.at; at < end; at++) {
    // Brackets and braces differ by this one bit.
    const uint8_t sign = *at | 0x20;
    if (*at == '"') {
      const auto open = static_cast<size_t>(at - text.data());
      while ((at = findAny(at + 1, end, '"', '\\', 0)) < end && *at == '\\' && at + 1 < end) at++;
      if (at == end || *at != '"') return {open, depth};
    } else if (sign == '{') {
      depth++;
    } else if (sign == '}' && depth > 0) {
      depth--;
    }
    if (depth == 0) return {static_cast<size_t>(at + 1 - text.data()), 0};
  }
  return {text.size(), depth};
}

ItemsFound scanItems(Text text, size_t start, bool ended, const ItemShape& shape, const Tape& tape) {
  const bool lines = shape.arrangement == Arrangement::kLines;
  JsonCursor json(text, lines);
  ItemsFound found{.next = start};
  while (found.count < tape.items.size()) {
    json.moveTo(found.next);
    if (!seekItem(json, lines || found.count == 0 ? shape.arrangement : Arrangement::kRestOfArray)) break;
    const uint32_t gap = lines ? json.offset() : static_cast<uint32_t>(found.next);
    const bool isMarked = lines && json.take(kRecordMark);
    json.peek();
    const uint32_t itemStart = json.offset();
    ItemsFound after = found;
    bool plain = false;
    try {
      JsonCursor body(text, lines && !isMarked);
      body.moveTo(itemStart);
      plain = ItemReader(body, shape, tape, after).object(0);
      json.moveTo(body.offset());
    } catch (const Full&) {
      found.full = true;
      break;
    }
    size_t end = json.offset();
    if (plain && lines) plain = isBreak(json.peek()) || (json.atEnd() && ended);
    if (!plain) {
      after = found;
      end = endOfUnusual(text, lines ? gap : itemStart, ended, lines);
      if (end == 0) break;
    }
    const auto narrow = [](size_t value) { return static_cast<uint32_t>(value); };
    tape.items[after.count++] = {plain ? 0U : 1U,
                                 gap,
                                 itemStart,
                                 narrow(end),
                                 narrow(found.edits),
                                 narrow(after.edits),
                                 narrow(found.positions),
                                 narrow(after.positions)};
    found = after;
    found.next = end;
  }
  return found;
}

}  // namespace geoshift::text
