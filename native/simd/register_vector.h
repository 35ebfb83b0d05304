// SSE2, NEON, AVX2 and AVX-512 registers, over the vector extensions of GCC and Clang.
// register_scalar.h says what each operation means.
#pragma once

namespace geoshift::GEOSHIFT_TARGET::reg {

inline constexpr size_t kWidth = GEOSHIFT_REGISTER_BITS / 64;

using Reg = double __attribute__((vector_size(kWidth * 8)));
using Bits = uint64_t __attribute__((vector_size(kWidth * 8)));
using Singles = float __attribute__((vector_size(kWidth * 4)));
using Indices = int32_t __attribute__((vector_size(kWidth * 4)));
using Quad = float __attribute__((vector_size(16)));

template <class T>
GEOSHIFT_INLINE T loadAs(const void* p) {
  T value;
  __builtin_memcpy(&value, p, sizeof value);
  return value;
}

GEOSHIFT_INLINE Reg load(const double* p) { return loadAs<Reg>(p); }
GEOSHIFT_INLINE Reg load(const float* p) { return __builtin_convertvector(loadAs<Singles>(p), Reg); }
GEOSHIFT_INLINE void store(double* p, Reg x) {
  // Clang lowers the alignment only in a typedef. memcpy would make the compiler reload every constant.
  typedef Reg Unaligned __attribute__((aligned(8)));  // NOLINT(modernize-use-using)
  *reinterpret_cast<Unaligned*>(p) = x;
}
GEOSHIFT_INLINE void store(float* p, Reg x) {
  const Singles singles = __builtin_convertvector(x, Singles);
  __builtin_memcpy(p, &singles, sizeof singles);
}
GEOSHIFT_INLINE void storeIndex(int32_t* p, Reg x) {
  const Indices indices = __builtin_convertvector(x, Indices);
  __builtin_memcpy(p, &indices, sizeof indices);
}
GEOSHIFT_INLINE void prefetch(const void* address) { __builtin_prefetch(address); }
GEOSHIFT_INLINE Bits toBits(Reg x) { return reinterpret_cast<Bits>(x); }
GEOSHIFT_INLINE Reg fromBits(Bits x) { return reinterpret_cast<Reg>(x); }

#if GEOSHIFT_REGISTER_BITS < 512
using Flags = Bits;
GEOSHIFT_INLINE Flags less(Reg a, Reg b) { return reinterpret_cast<Flags>(a < b); }
GEOSHIFT_INLINE Flags lessEqual(Reg a, Reg b) { return reinterpret_cast<Flags>(a <= b); }
GEOSHIFT_INLINE Flags equal(Reg a, Reg b) { return reinterpret_cast<Flags>(a == b); }
GEOSHIFT_INLINE Flags lowBit(Reg x) { return -(toBits(x) & 1); }
GEOSHIFT_INLINE Flags both(Flags a, Flags b) { return a & b; }
GEOSHIFT_INLINE Flags either(Flags a, Flags b) { return a | b; }
GEOSHIFT_INLINE Flags invert(Flags a) { return ~a; }
#endif

}  // namespace geoshift::GEOSHIFT_TARGET::reg

#if GEOSHIFT_REGISTER_BITS == 512
#include "simd/register_512.h"
#elif GEOSHIFT_REGISTER_BITS == 256
#include "simd/register_256.h"
#else
#include "simd/register_128.h"
#endif
