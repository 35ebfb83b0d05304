// Operations on runs of numbers, and the storage that the matrix code works in.
#pragma once

#include "simd/lanes.h"

namespace geoshift::GEOSHIFT_TARGET {

// Matrices are worked on in blocks of this many columns.
inline constexpr size_t kBlock = 32;

// Zeroed rows that start on cache lines and are padded to whole blocks.
class Workspace {
 public:
  // One cache line more in each row keeps a column from falling into a single cache set.
  Workspace(size_t rows, size_t columns)
      : width((columns + kBlock - 1) / kBlock * kBlock), stride(width + 8), storage_(rows * stride + 8) {
    data_ = storage_.data() + (64 - reinterpret_cast<uintptr_t>(storage_.data()) % 64) % 64 / sizeof(double);
  }
  double* operator[](size_t row) const { return data_ + row * stride; }

  size_t width, stride;

 private:
  std::vector<double> storage_;
  double* data_;
};

// to += factor × from
GEOSHIFT_INLINE void addScaled(double* to, const double* from, double factor, size_t count) {
  size_t i = 0;
  for (; i + Narrow::kSize <= count; i += Narrow::kSize)
    mulAdd(Narrow::load(from + i), factor, Narrow::load(to + i)).store(to + i);
  for (; i < count; i++) to[i] += factor * from[i];
}

GEOSHIFT_INLINE void swapRuns(double* a, double* b, size_t count) {
  size_t i = 0;
  for (; i + Narrow::kSize <= count; i += Narrow::kSize) {
    const Narrow kept = Narrow::load(a + i);
    Narrow::load(b + i).store(a + i);
    kept.store(b + i);
  }
  for (; i < count; i++) std::swap(a[i], b[i]);
}

GEOSHIFT_INLINE double dot(const double* a, const double* b, size_t count) {
  Narrow sums = 0.0;
  size_t i = 0;
  for (; i + Narrow::kSize <= count; i += Narrow::kSize)
    sums = mulAdd(Narrow::load(a + i), Narrow::load(b + i), sums);
  double parts[Narrow::kSize], sum = 0;
  sums.store(parts);
  for (const double part : parts) sum += part;
  for (; i < count; i++) sum += a[i] * b[i];
  return sum;
}

// What to multiply each row by when choosing pivots, so that the choice is the same whatever the
// units of the rows and columns.
inline std::vector<double> pivotWeights(const Workspace& matrix, size_t size) {
  std::vector<double> columns(matrix.width, DBL_MIN), weights(size);
  for (size_t i = 0; i < size; i++) {
    for (size_t j = 0; j < size; j += Narrow::kSize)
      max(abs(Narrow::load(matrix[i] + j)), Narrow::load(&columns[j])).store(&columns[j]);
  }
  for (size_t j = 0; j < size; j++) columns[j] = 1 / columns[j];
  for (size_t i = 0; i < size; i++) {
    Narrow largest = DBL_MIN;
    for (size_t j = 0; j < size; j += Narrow::kSize)
      largest = max(abs(Narrow::load(matrix[i] + j)) * Narrow::load(&columns[j]), largest);
    double parts[Narrow::kSize];
    largest.store(parts);
    weights[i] = 1 / *std::max_element(parts, parts + Narrow::kSize);
  }
  return weights;
}

// The row from `first` on with the best pivot in that column.
GEOSHIFT_INLINE size_t choosePivot(const Workspace& matrix, size_t column, size_t first,
                                   const std::vector<double>& weights) {
  size_t best = first;
  double largest = 0;
  for (size_t i = first; i < weights.size(); i++) {
    const double size = std::fabs(matrix[i][column]) * weights[i];
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
}

inline Workspace copyOf(const double* matrix, size_t rows, size_t columns) {
  Workspace copy(rows, columns);
  for (size_t i = 0; i < rows; i++) std::memcpy(copy[i], matrix + i * columns, columns * sizeof(double));
  return copy;
}

}  // namespace geoshift::GEOSHIFT_TARGET
