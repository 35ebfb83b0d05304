// Linear algebra. Each function takes its sizes first, and then its arrays.
#include "wasm/door.h"

namespace geoshift::wasm {
namespace {

size_t readSide(Arguments& in) {
  const size_t size = in.whole(size_t{1} << 26);
  if (size == 0) throw std::range_error("a matrix cannot be empty");
  return size;
}

double* readMatrix(Arguments& in, uint64_t rows, uint64_t columns) {
  return in.array<double>(static_cast<size_t>(std::min<uint64_t>(rows * columns, SIZE_MAX))).data();
}

void multiply(Arguments& in) {
  const size_t rows = readSide(in), inner = readSide(in), columns = readSide(in);
  const double *a = readMatrix(in, rows, inner), *b = readMatrix(in, inner, columns);
  target().multiply(a, b, readMatrix(in, rows, columns), rows, inner, columns);
}

void invert(Arguments& in) {
  const size_t size = readSide(in);
  double* matrix = readMatrix(in, size, size);
  give(target().invert(matrix, matrix, size));
}

void decompose(Arguments& in) {
  const size_t size = readSide(in);
  double* matrix = readMatrix(in, size, size);
  give(target().decompose(matrix, readMatrix(in, size, 1), size));
}

void leastSquares(Arguments& in) {
  const size_t rows = readSide(in), unknowns = readSide(in), sides = readSide(in);
  double* columns = readMatrix(in, rows, unknowns + sides);
  give(target().leastSquares(columns, rows, unknowns, sides, readMatrix(in, unknowns, sides)));
}

}  // namespace
}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(multiply)
GEOSHIFT_EXPORT(invert)
GEOSHIFT_EXPORT(decompose)
GEOSHIFT_EXPORT(leastSquares)
