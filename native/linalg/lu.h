// LU decomposition with partial pivoting (Golub and Van Loan, Matrix Computations, 3.4).
#pragma once

#include "linalg/rows.h"

namespace geoshift::GEOSHIFT_TARGET {

// Replaces the matrix by U and, below the diagonal, L. Row i of L U is row order[i] of the matrix.
// Returns the sign of that permutation, or 0, having written nothing, when a pivot is 0.
inline int decompose(double* matrix, double* order, size_t size) {
  const Workspace work = copyOf(matrix, size, size);
  std::vector<double> weights = pivotWeights(work, size), rows(size);
  for (size_t i = 0; i < size; i++) rows[i] = static_cast<double>(i);
  int sign = 1;
  for (size_t k = 0; k < size; k++) {
    const size_t best = choosePivot(work, k, k, weights);
    if (work[best][k] == 0) return 0;
    if (best != k) sign = -sign;
    swapRuns(work[k], work[best], size);
    std::swap(weights[k], weights[best]);
    std::swap(rows[k], rows[best]);
    for (size_t i = k + 1; i < size; i++) {
      work[i][k] /= work[k][k];
      addScaled(work[i] + k + 1, work[k] + k + 1, -work[i][k], size - k - 1);
    }
  }
  for (size_t i = 0; i < size; i++) std::memcpy(matrix + i * size, work[i], size * sizeof(double));
  std::memcpy(order, rows.data(), size * sizeof(double));
  return sign;
}

}  // namespace geoshift::GEOSHIFT_TARGET
