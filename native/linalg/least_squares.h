// Least squares by Householder QR (Golub and Van Loan, Matrix Computations, 5.3).
#pragma once

#include "linalg/rows.h"

namespace geoshift::GEOSHIFT_TARGET {

// `columns` holds a column of `rows` numbers for each unknown and then for each right-hand side,
// and is destroyed. `solution` gets the unknowns for each side in turn. Returns false when a
// column is, to nine digits, a combination of those before it.
inline bool leastSquares(double* columns, size_t rows, size_t unknowns, size_t sides, double* solution) {
  if (rows < unknowns) return false;
  std::vector<double> diagonal(unknowns);
  for (size_t k = 0; k < unknowns; k++) {
    double* column = columns + k * rows;
    double* mirror = column + k;
    const double length = std::sqrt(dot(mirror, mirror, rows - k));
    if (!(length > 1e-9 * std::sqrt(dot(column, column, rows)))) return false;
    diagonal[k] = -std::copysign(length, mirror[0]);
    mirror[0] -= diagonal[k];
    for (size_t j = k + 1; j < unknowns + sides; j++) {
      double* other = columns + j * rows + k;
      addScaled(other, mirror, dot(mirror, other, rows - k) / (diagonal[k] * mirror[0]), rows - k);
    }
  }
  for (size_t side = 0; side < sides; side++) {
    double* rest = columns + (unknowns + side) * rows;
    for (size_t k = unknowns; k-- > 0;) {
      const double value = solution[side * unknowns + k] = rest[k] / diagonal[k];
      addScaled(rest, columns + k * rows, -value, k);
    }
  }
  return true;
}

}  // namespace geoshift::GEOSHIFT_TARGET
