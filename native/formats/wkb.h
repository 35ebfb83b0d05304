// Well-known binary: ISO's (OGC 06-103r4, 8.2), PostGIS's extended form, and GeoPackage's blobs (OGC
// 12-128, 2.1.3). Every read is checked against the end of its row, so the bytes may change between calls.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>

namespace geoshift::wkb {

inline constexpr size_t kMaxDepth = 64;

struct Malformed : std::runtime_error {
  Malformed(const std::string& problem, size_t offset) : runtime_error(problem), offset(offset) {}
  size_t offset;
};

// One geometry, or a column of them. Row i runs from offset i to offset i + 1, and is null if that is empty.
struct Column {
  std::span<const uint8_t> bytes;
  std::span<const int32_t> offsets;
  std::span<const int64_t> longOffsets;
  bool hasRows = false;

  size_t rows() const { return hasRows ? std::max<size_t>(offsets.size() + longOffsets.size(), 1) - 1 : 1; }

  size_t offset(size_t index) const {
    if (!hasRows) return index == 0 ? 0 : bytes.size();
    // A negative one becomes too large, and one that is too large stays so where size_t has 32 bits.
    const auto offset = static_cast<uint64_t>(offsets.empty() ? longOffsets[index] : offsets[index]);
    return static_cast<size_t>(std::min<uint64_t>(offset, SIZE_MAX));
  }
};

// Where points lie, or a header that may need changing.
struct Piece {
  enum class Kind : uint8_t { kPoints, kArcs, kSrid, kBlob, kEndOfRow };
  Kind kind;
  bool swapped;  // its byte order is not this machine's
  bool hasZ;
  size_t start, count, ordinates;
  size_t stride = 8 * ordinates;  // in bytes
  // Whether each point is a row of its own, and whether it then follows an SRID.
  bool isRows = false, hasSrids = false;

  size_t end() const { return count == 0 ? start : start + (count - 1) * stride + 8 * ordinates; }
};

// Walks a column, a piece at a time. Throws Malformed.
class Cursor {
 public:
  // False at the end of the column.
  bool next(const Column& column, Piece& piece);
  size_t row() const { return row_ - 1; }

 private:
  [[noreturn]] void refuse(const Column& column, size_t at, const char* problem) const;
  uint32_t word(const Column& column);
  bool repeatPoint(const Column& column, Piece& piece);
  bool startRow(const Column& column, Piece& piece);
  bool readHeader(const Column& column, Piece& piece);
  void readPoints(const Column& column, Piece& piece, size_t count, Piece::Kind kind);

  size_t row_ = 0, start_ = 0, at_ = 0, end_ = 0;
  bool inRow_ = false, swapped_ = false, hasZ_ = false;
  size_t ordinates_ = 2, rings_ = 0;
  uint32_t type_ = 0;  // of a geometry whose header has been read, and whose body has not
  size_t depth_ = 0;
  size_t pointRow_ = 0;                // the length of the last row, if it was one point and no blob
  uint32_t left_[kMaxDepth + 2] = {};  // how many geometries are still to come at each depth
};

struct Survey {
  size_t points = 0;
  std::optional<int32_t> srid;      // the first that names a system
  std::optional<size_t> flatRow;    // the first row with a point that has no z
  std::optional<size_t> markedRow;  // the row of the point that was asked about
};

Survey survey(const Column& column, size_t markedPoint);

// Copies a column with other positions, a block of points at a time.
class Rewriter {
 public:
  Rewriter(size_t dimension, std::optional<int32_t> srid) : dimension_(dimension), srid_(srid) {}

  // Packs the next points into the block, and returns how many. 0 at the end.
  size_t gather(const Column& column, std::span<double> block);
  // Writes those points, and the bytes around them. `target` is as long as the column, and is it or lies
  // apart.
  void scatter(const Column& column, std::span<const double> block, std::span<uint8_t> target);
  // Copies the rest, and brings SRIDs and envelopes up to date.
  void finish(const Column& column, std::span<uint8_t> target);

 private:
  struct Place {
    Cursor cursor;
    Piece rest{};  // the points of a run that did not fit the last block
  };
  template <class Visit>
  size_t walk(const Column& column, Place& place, size_t limit, const Visit& visit);
  void copyUpTo(const Column& column, std::span<uint8_t> target, size_t end);

  size_t dimension_;
  std::optional<int32_t> srid_;
  Place reading_, writing_;
  size_t copied_ = 0, gathered_ = 0;  // in bytes
  bool hasHeaders_ = false;
};

}  // namespace geoshift::wkb
