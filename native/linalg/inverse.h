// Gauss-Jordan inversion by blocks of columns, so that nearly all the work is a matrix product
// (Quintana and others, SIAM J. Sci. Comput. 22, 2001).
#pragma once

#include "linalg/product.h"

namespace geoshift::GEOSHIFT_TARGET {

// Clears column k of the panel, outside the pivot's row, and leaves the multipliers in its place.
GEOSHIFT_INLINE void eliminate(const Workspace& panel, size_t rows, size_t pivotRow, size_t k, size_t used) {
  double* pivot = panel[pivotRow];
  const double divisor = std::exchange(pivot[k], 1);
  alignas(64) double keep[kBlock], scaled[kBlock];
  for (size_t j = 0; j < kBlock; j++) keep[j] = j == k ? 0 : 1;
  for (size_t j = 0; j < used; j += Narrow::kSize) (Narrow::load(pivot + j) / divisor).store(scaled + j);
  for (size_t i = 0; i < rows; i++) {
    double* row = panel[i];
    const Narrow factor = -row[k];
    if (used == kBlock) {
      GEOSHIFT_UNROLL
      for (size_t j = 0; j < kBlock; j += Narrow::kSize)
        mulAdd(factor, Narrow::load(scaled + j), Narrow::load(row + j) * Narrow::load(keep + j))
            .store(row + j);
    } else {
      for (size_t j = 0; j < used; j += Narrow::kSize)
        mulAdd(factor, Narrow::load(scaled + j), Narrow::load(row + j) * Narrow::load(keep + j))
            .store(row + j);
    }
  }
  std::memcpy(pivot, scaled, used * sizeof(double));
}

// Whether rounding the matrix's elements could make it singular, or the inverse is no inverse.
// The sum of |a(i, j) × inverse(j, i)| is the determinant's condition number, which no scaling of
// rows or columns changes. Along each row, the same terms with their signs add up to 1.
inline bool isTrustworthy(const double* matrix, const Workspace& inverse, size_t size) {
  constexpr size_t kRows = 8;
  double condition = 0;
  for (size_t first = 0; first < size; first += kRows) {
    const size_t rows = std::min(kRows, size - first);
    double sums[kRows] = {}, sizes[kRows] = {};
    for (size_t j = 0; j < size; j++) {
      for (size_t i = 0; i < rows; i++) {
        const double term = matrix[(first + i) * size + j] * inverse[j][first + i];
        sums[i] += term;
        sizes[i] += std::fabs(term);
      }
    }
    for (size_t i = 0; i < rows; i++) {
      if (!(std::fabs(sums[i] - 1) < 0.25)) return false;
      condition += sizes[i];
    }
  }
  return condition * DBL_EPSILON < 1.0 / 64;
}

// Returns false, having written nothing, for a singular matrix. The two may share memory.
inline bool invert(const double* matrix, double* inverse, size_t size) {
  const Workspace work = copyOf(matrix, size, size), panel(size, kBlock),
                  pivotRows(std::min(kBlock, size), size);
  std::vector<double> weights = pivotWeights(work, size);
  std::vector<size_t> swaps(size);
  for (size_t first = 0; first < size; first += kBlock) {
    const size_t count = std::min(kBlock, size - first), after = first + kBlock;
    for (size_t i = 0; i < size; i++) std::memcpy(panel[i], work[i] + first, kBlock * sizeof(double));
    for (size_t k = first; k < first + count; k++) {
      const size_t best = swaps[k] = choosePivot(panel, k - first, k, weights);
      if (panel[best][k - first] == 0) return false;
      swapRuns(panel[k], panel[best], kBlock);
      swapRuns(work[k], work[best], work.width);
      std::swap(weights[k], weights[best]);
      eliminate(panel, size, k, k - first, (count + Narrow::kSize - 1) / Narrow::kSize * Narrow::kSize);
    }
    for (size_t k = 0; k < count; k++) {
      std::memcpy(pivotRows[k], work[first + k], work.width * sizeof(double));
      std::memset(work[first + k], 0, work.width * sizeof(double));
    }
    addProduct({panel[0], panel.stride}, {pivotRows[0], pivotRows.stride}, work[0], work.stride, size, count,
               first);
    addProduct({panel[0], panel.stride}, {pivotRows[0] + after, pivotRows.stride}, work[0] + after,
               work.stride, size, count, work.width - after);
    for (size_t i = 0; i < size; i++) std::memcpy(work[i] + first, panel[i], kBlock * sizeof(double));
  }
  // Swapping the matrix's rows swapped the inverse's columns.
  std::vector<size_t> order(size);
  for (size_t k = 0; k < size; k++) order[k] = k;
  for (size_t k = size; k-- > 0;) std::swap(order[k], order[swaps[k]]);
  for (size_t i = 0; i < size; i++) {
    // Adding 0 turns -0 into 0.
    for (size_t j = 0; j < size; j++) pivotRows[0][j] = work[i][order[j]] + 0.0;
    std::memcpy(work[i], pivotRows[0], size * sizeof(double));
  }
  if (!isTrustworthy(matrix, work, size)) return false;
  for (size_t i = 0; i < size; i++) std::memcpy(inverse + i * size, work[i], size * sizeof(double));
  return true;
}

}  // namespace geoshift::GEOSHIFT_TARGET
