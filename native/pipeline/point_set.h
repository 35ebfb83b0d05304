// Some of a tile's points, as one bit each, and the boxes that hold them.
#pragma once

#include "math/trigonometry.h"
#include "pipeline/tile_io.h"

namespace geoshift::GEOSHIFT_TARGET {

struct PointSet {
  static_assert(kTilePoints == 128);
  uint64_t words[2] = {};

  static PointSet firstOf(size_t count) {
    constexpr uint64_t kAll = ~uint64_t{0};
    return {{count >= 64 ? kAll : ~(kAll << count), count <= 64 ? 0 : kAll >> (128 - count)}};
  }

  // Those that are NaN in a column of `count`.
  static PointSet notNumbers(const double* column, size_t count) {
    PointSet found;
    for (size_t half = 0; half < 2; half++) {
      uint64_t word = 0;
      for (size_t i = 64 * half; i < std::min(count, 64 * half + 64); i += reg::kWidth) {
        const Narrow x = Narrow::load(column + i);
        word |= reg::bitsOf((!equal(x, x)).r) << (i % 64);
      }
      found.words[half] = word;
    }
    return found;
  }

  PointSet operator&(const PointSet& b) const { return {{words[0] & b.words[0], words[1] & b.words[1]}}; }
  PointSet operator|(const PointSet& b) const { return {{words[0] | b.words[0], words[1] | b.words[1]}}; }
  PointSet without(const PointSet& b) const { return {{words[0] & ~b.words[0], words[1] & ~b.words[1]}}; }
  bool operator==(const PointSet& b) const { return words[0] == b.words[0] && words[1] == b.words[1]; }
  bool isEmpty() const { return (words[0] | words[1]) == 0; }
  size_t size() const {
    return static_cast<size_t>(std::popcount(words[0])) + static_cast<size_t>(std::popcount(words[1]));
  }
  void add(size_t index) { words[index / 64] |= uint64_t{1} << (index % 64); }

  size_t first() const {
    return static_cast<size_t>(words[0] != 0 ? std::countr_zero(words[0]) : 64 + std::countr_zero(words[1]));
  }

  // As `fill`, for a set that is mostly small.
  GEOSHIFT_INLINE void put(double* column, double value) const {
    for (size_t half = 0; half < 2; half++) {
      for (uint64_t left = words[half]; left != 0; left &= left - 1)
        column[64 * half + std::countr_zero(left)] = value;
    }
  }

  // Writes the indices in order, and returns how many there are.
  size_t list(uint8_t* indices) const {
    size_t count = 0;
    for (int half = 0; half < 2; half++) {
      for (uint64_t left = words[half]; left != 0; left &= left - 1)
        indices[count++] = static_cast<uint8_t>(64 * half + std::countr_zero(left));
    }
    return count;
  }

  // Sets these points' values in a column of `count`.
  void fill(double* column, size_t count, double value) const {
    for (size_t half = 0; half < 2; half++) {
      uint64_t word = words[half];
      for (size_t i = 64 * half; i < std::min(count, 64 * half + 64); i += reg::kWidth, word >>= reg::kWidth)
        select(Mask<1>{reg::flagsOf(word)}, value, Narrow::load(column + i)).store(column + i);
    }
  }
};

// The longitudes and latitudes of a tile. Most boxes hold all of them or none, which their bounds show.
class Places {
 public:
  // Boxes must be in the terms that Port::convert gives.
  Places(Form form, const double* tile, const size_t* in, size_t count)
      : x_(tile + in[0]), y_(tile + in[dimensionOf(form) - 1]), count_(count) {
    if (form == Form::kVector) {
      for (size_t i = 0; i < count; i += reg::kWidth)
        diamondAngle(Narrow::load(tile + in[1] + i), Narrow::load(x_ + i)).store(wrapped_ + i);
      x_ = wrapped_;
    }
    measure();
    if (bounds_.west >= -180 && bounds_.east <= 180) return;
    for (size_t i = 0; i < count; i += reg::kWidth) wrapLongitude(Narrow::load(x_ + i)).store(wrapped_ + i);
    x_ = wrapped_;
    measure();
  }

  // A point with NaN is in no box.
  GEOSHIFT_INLINE PointSet within(const Box& box) const {
    const Box& b = bounds_;
    if (b.north < box.south || b.south > box.north) return {};
    const bool crosses = box.west > box.east;
    if (crosses ? b.east < box.west && b.west > box.east : b.east < box.west || b.west > box.east) return {};
    const bool holdsLongitudes =
        crosses ? b.west >= box.west || b.east <= box.east : b.west >= box.west && b.east <= box.east;
    if (finite_ && holdsLongitudes && b.south >= box.south && b.north <= box.north)
      return PointSet::firstOf(count_);
    if (crosses)
      return test({box.west, box.south, 180, box.north}) | test({-180, box.south, box.east, box.north});
    return test(box);
  }

 private:
  // Runs from -180 to 180 as atan2 does, in the same order, but evenly along a square and not a circle.
  static GEOSHIFT_INLINE Narrow diamondAngle(const Narrow& y, const Narrow& x) {
    const Narrow ahead = x + 0x1p-1000;
    return flipSign(mulAdd(ahead / (abs(ahead) + abs(y)), -90, 90), y);
  }

  void measure() {
    // Two registers at a time halve the chains of min and max.
    if (count_ % Lanes<2>::kSize == 0) measureBy<Lanes<2>>();
    else measureBy<Narrow>();
  }

  template <class V>
  GEOSHIFT_INLINE void measureBy() {
    // min and max keep their second operand when the first is NaN.
    V west = kInfinity, south = kInfinity, east = -kInfinity, north = -kInfinity, sum = 0.0;
    for (size_t i = 0; i < count_; i += V::kSize) {
      const V x = V::load(x_ + i), y = V::load(y_ + i);
      west = min(x, west);
      east = max(x, east);
      south = min(y, south);
      north = max(y, north);
      sum = mulAdd(x, y, sum);
    }
    bounds_ = {leastLane(west), leastLane(south), -leastLane(-east), -leastLane(-north)};
    finite_ = !any(!equal(sum, sum));
  }

  GEOSHIFT_INLINE uint64_t testRegister(const Box& box, size_t at) const {
    const Narrow x = Narrow::load(x_ + at), y = Narrow::load(y_ + at);
    return reg::bitsOf(((x >= box.west) & (x <= box.east) & (y >= box.south) & (y <= box.north)).r);
  }

  GEOSHIFT_NOINLINE PointSet test(const Box& box) const {
    PointSet inside;
    for (size_t half = 0; half < 2; half++) {
      uint64_t word = 0;
      if (count_ == kTilePoints) {
        GEOSHIFT_UNROLL
        for (size_t i = 0; i < 64; i += reg::kWidth) word |= testRegister(box, 64 * half + i) << i;
      } else {
        for (size_t i = 64 * half; i < std::min(count_, 64 * half + 64); i += reg::kWidth)
          word |= testRegister(box, i) << (i % 64);
      }
      inside.words[half] = word;
    }
    return inside;
  }

  const double *x_, *y_;
  size_t count_;
  Box bounds_;
  bool finite_;
  alignas(64) double wrapped_[kTilePoints];
};

}  // namespace geoshift::GEOSHIFT_TARGET
