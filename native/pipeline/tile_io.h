// Moves points between the caller's arrays and a tile's columns.
#pragma once

#include "simd/lanes.h"

namespace geoshift::GEOSHIFT_TARGET {

// Notices NaN and infinity at one instruction for each register: only they survive a product with 0.
class FiniteCheck {
 public:
  GEOSHIFT_INLINE FiniteCheck() : sum_(0.0) {}
  // Takes the product of 0 and the values to check.
  GEOSHIFT_INLINE void addZero(const Narrow& zero) { sum_ = sum_ + zero; }
  GEOSHIFT_INLINE bool passed() const { return !any(!equal(sum_, 0)); }

 private:
  Narrow sum_;
};

GEOSHIFT_INLINE size_t paddedCount(size_t count) {
  return (count + reg::kWidth - 1) / reg::kWidth * reg::kWidth;
}

// A group of packed points as one lane value for each ordinate. Those beyond Dimension are left alone.
template <size_t Dimension, int K>
GEOSHIFT_INLINE void loadPacked(const double* from, Lanes<K>& x, Lanes<K>& y, Lanes<K>& z) {
  if constexpr (K == 1) {
    reg::Reg r[Dimension];
    GEOSHIFT_UNROLL
    for (size_t d = 0; d < Dimension; d++) r[d] = reg::load(from + d * reg::kWidth);
    if constexpr (Dimension > 1) reg::unzip(r);
    x = r[0];
    if constexpr (Dimension > 1) y = r[1];
    if constexpr (Dimension > 2) z = r[2];
  } else {
    loadPacked<Dimension>(from, x.low, y.low, z.low);
    loadPacked<Dimension>(from + Dimension * Lanes<K>::kSize / 2, x.high, y.high, z.high);
  }
}

template <size_t Dimension, int K>
GEOSHIFT_INLINE void storePacked(double* to, const Lanes<K>& x, const Lanes<K>& y, const Lanes<K>& z) {
  if constexpr (K == 1) {
    reg::Reg r[Dimension];
    r[0] = x.r;
    if constexpr (Dimension > 1) r[1] = y.r;
    if constexpr (Dimension > 2) r[2] = z.r;
    if constexpr (Dimension > 1) reg::zip(r);
    GEOSHIFT_UNROLL
    for (size_t d = 0; d < Dimension; d++) reg::store(to + d * reg::kWidth, r[d]);
  } else {
    storePacked<Dimension>(to, x.low, y.low, z.low);
    storePacked<Dimension>(to + Dimension * Lanes<K>::kSize / 2, x.high, y.high, z.high);
  }
}

// Four ordinates are pairs of pairs.
GEOSHIFT_INLINE void unzipFour(reg::Reg (&r)[4]) {
  reg::Reg first[] = {r[0], r[1]}, second[] = {r[2], r[3]};
  reg::unzip(first);
  reg::unzip(second);
  for (size_t d = 0; d < 2; d++) {
    reg::Reg pair[] = {first[d], second[d]};
    reg::unzip(pair);
    r[d] = pair[0];
    r[d + 2] = pair[1];
  }
}

GEOSHIFT_INLINE void zipFour(reg::Reg (&r)[4]) {
  reg::Reg even[] = {r[0], r[2]}, odd[] = {r[1], r[3]};
  reg::zip(even);
  reg::zip(odd);
  for (size_t half = 0; half < 2; half++) {
    reg::Reg pair[] = {even[half], odd[half]};
    reg::zip(pair);
    r[2 * half] = pair[0];
    r[2 * half + 1] = pair[1];
  }
}

// Both return how many points they moved: the whole registers.
template <size_t Dimension, class T>
GEOSHIFT_INLINE size_t readRegisters(const T* from, size_t count, double* tile, const size_t* columns,
                                     FiniteCheck& check) {
  double* to[Dimension];
  for (size_t d = 0; d < Dimension; d++) to[d] = tile + columns[d];
  size_t i = 0;
  for (; i + reg::kWidth <= count; i += reg::kWidth) {
    reg::Reg r[Dimension];
    GEOSHIFT_UNROLL
    for (size_t d = 0; d < Dimension; d++) r[d] = reg::load(from + i * Dimension + d * reg::kWidth);
    if constexpr (Dimension == 4) unzipFour(r);
    else if constexpr (Dimension > 1) reg::unzip(r);
    Narrow zero = 0.0;
    GEOSHIFT_UNROLL
    for (size_t d = 0; d < Dimension; d++) {
      reg::store(to[d] + i, r[d]);
      zero = zero * r[d];
    }
    check.addZero(zero);
  }
  return i;
}

template <size_t Dimension, class T>
GEOSHIFT_INLINE size_t writeRegisters(T* to, size_t count, const double* tile, const size_t* columns) {
  const double* from[Dimension];
  for (size_t d = 0; d < Dimension; d++) from[d] = tile + columns[d];
  size_t i = 0;
  for (; i + reg::kWidth <= count; i += reg::kWidth) {
    reg::Reg r[Dimension];
    GEOSHIFT_UNROLL
    for (size_t d = 0; d < Dimension; d++) r[d] = reg::load(from[d] + i);
    if constexpr (Dimension == 4) zipFour(r);
    else if constexpr (Dimension > 1) reg::zip(r);
    GEOSHIFT_UNROLL
    for (size_t d = 0; d < Dimension; d++) reg::store(to + i * Dimension + d * reg::kWidth, r[d]);
  }
  return i;
}

template <class T>
bool readPacked(const T* from, size_t dimension, size_t count, double* tile, const size_t* columns) {
  FiniteCheck check;
  size_t done = 0;
  if (dimension == 1) done = readRegisters<1>(from, count, tile, columns, check);
  if (dimension == 2) done = readRegisters<2>(from, count, tile, columns, check);
  if (dimension == 3) done = readRegisters<3>(from, count, tile, columns, check);
  if (dimension == 4) done = readRegisters<4>(from, count, tile, columns, check);
  bool finite = check.passed();
  // The padding repeats the last point, so that it takes no path that a real point does not.
  for (size_t i = done; i < paddedCount(count); i++) {
    for (size_t d = 0; d < dimension; d++) {
      const double value = from[std::min(i, count - 1) * dimension + d];
      tile[columns[d] + i] = value;
      finite &= value * 0 == 0;
    }
  }
  return finite;
}

template <class T>
void writePacked(T* to, size_t dimension, size_t count, const double* tile, const size_t* columns) {
  size_t done = 0;
  if (dimension == 1) done = writeRegisters<1>(to, count, tile, columns);
  if (dimension == 2) done = writeRegisters<2>(to, count, tile, columns);
  if (dimension == 3) done = writeRegisters<3>(to, count, tile, columns);
  if (dimension == 4) done = writeRegisters<4>(to, count, tile, columns);
  for (size_t i = done; i < count; i++) {
    for (size_t d = 0; d < dimension; d++) to[i * dimension + d] = static_cast<T>(tile[columns[d] + i]);
  }
}

// One side of a batch, with the tile columns that its ordinates go to or come from.
class Side {
 public:
  Side(std::span<const Array> arrays, const std::vector<size_t>& columns)
      : arrays_(arrays), columns_(columns.data()), each_(arrays.size() == 1 ? columns.size() : 1) {}

  // Returns whether every value is finite.
  GEOSHIFT_INLINE bool read(size_t first, size_t count, double* tile) const {
    bool finite = true;
    for (size_t k = 0; k < arrays_.size(); k++) {
      finite &= arrays_[k].single ? readPacked(at<float>(k, first), each_, count, tile, columns_ + k)
                                  : readPacked(at<double>(k, first), each_, count, tile, columns_ + k);
    }
    return finite;
  }

  GEOSHIFT_INLINE void write(size_t first, size_t count, const double* tile) const {
    for (size_t k = 0; k < arrays_.size(); k++) {
      if (arrays_[k].single) writePacked(at<float>(k, first), each_, count, tile, columns_ + k);
      else writePacked(at<double>(k, first), each_, count, tile, columns_ + k);
    }
  }

  std::vector<double> point(size_t index) const {
    std::vector<double> values;
    for (size_t k = 0; k < arrays_.size(); k++) {
      for (size_t d = 0; d < each_; d++)
        values.push_back(arrays_[k].single ? at<float>(k, index)[d] : at<double>(k, index)[d]);
    }
    return values;
  }

  size_t stride() const { return each_ * arrays_[0].elementSize(); }
  const std::byte* address(size_t index) const { return arrays_[0].data + index * stride(); }
  bool isPackedDoubles() const { return arrays_.size() == 1 && !arrays_[0].single; }
  double* doubles(size_t index) const { return at<double>(0, index); }
  bool isSingle(size_t ordinate) const { return arrays_[arrays_.size() == 1 ? 0 : ordinate].single; }

 private:
  template <class T>
  T* at(size_t array, size_t index) const {
    return reinterpret_cast<T*>(arrays_[array].data) + index * each_;
  }

  std::span<const Array> arrays_;
  const size_t* columns_;
  size_t each_;  // ordinates in each array
};

}  // namespace geoshift::GEOSHIFT_TARGET
