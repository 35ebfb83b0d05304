// The matrix product, in patches that stay in registers (Goto and van de Geijn, ACM TOMS 34, 2008).
#pragma once

#include "linalg/rows.h"

namespace geoshift::GEOSHIFT_TARGET {

// Six rows of these leave registers over for the operands: AVX-512 has 32, and the others 16.
using Strip = Lanes<reg::kWidth == 8 ? 4 : 2>;

struct Operand {
  const double* data;
  size_t stride;
};

template <size_t Rows>
GEOSHIFT_INLINE void addPatches(Operand a, Operand b, double* c, size_t cStride, size_t inner,
                                size_t columns) {
  for (size_t j = 0; j < columns; j += Strip::kSize) {
    Strip sums[Rows];
    GEOSHIFT_UNROLL
    for (size_t i = 0; i < Rows; i++) sums[i] = Strip::load(c + i * cStride + j);
    for (size_t k = 0; k < inner; k++) {
      const Strip row = Strip::load(b.data + k * b.stride + j);
      GEOSHIFT_UNROLL
      for (size_t i = 0; i < Rows; i++) sums[i] = mulAdd(row, a.data[i * a.stride + k], sums[i]);
    }
    GEOSHIFT_UNROLL
    for (size_t i = 0; i < Rows; i++) sums[i].store(c + i * cStride + j);
  }
}

// c += a b, for a whole number of blocks of columns.
GEOSHIFT_NOINLINE inline void addProduct(Operand a, Operand b, double* c, size_t cStride, size_t rows,
                                         size_t inner, size_t columns) {
  size_t i = 0;
  for (; i + 6 <= rows; i += 6)
    addPatches<6>({a.data + i * a.stride, a.stride}, b, c + i * cStride, cStride, inner, columns);
  for (; i + 2 <= rows; i += 2)
    addPatches<2>({a.data + i * a.stride, a.stride}, b, c + i * cStride, cStride, inner, columns);
  if (i < rows) addPatches<1>({a.data + i * a.stride, a.stride}, b, c + i * cStride, cStride, inner, columns);
}

// The product may share memory with either operand.
inline void multiply(const double* a, const double* b, double* product, size_t rows, size_t inner,
                     size_t columns) {
  constexpr size_t kDepth = 64;
  const Workspace right = copyOf(b, inner, columns), sum(rows, columns);
  for (size_t k = 0; k < inner; k += kDepth)
    addProduct({a + k, inner}, {right[k], right.stride}, sum[0], sum.stride, rows,
               std::min(kDepth, inner - k), sum.width);
  for (size_t i = 0; i < rows; i++) std::memcpy(product + i * columns, sum[i], columns * sizeof(double));
}

}  // namespace geoshift::GEOSHIFT_TARGET
