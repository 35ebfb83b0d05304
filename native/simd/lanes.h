// The lane type that kernels are written against: K registers that act as one number.
// Each lane's result depends on that lane alone, so Narrow and Wide give the same bits.
#pragma once

#if GEOSHIFT_X86 || GEOSHIFT_NEON || GEOSHIFT_WASM
#include "simd/register_vector.h"
#else
#include "simd/register_scalar.h"
#endif

namespace geoshift::GEOSHIFT_TARGET {

template <int K>
struct Mask {
  Mask<K / 2> low, high;
};
template <>
struct Mask<1> {
  reg::Flags r;
};

template <int K>
struct Lanes {
  static constexpr size_t kSize = K * reg::kWidth;
  using Half = Lanes<K / 2>;
  Half low, high;

  Lanes() = default;
  GEOSHIFT_INLINE Lanes(double x) : low(x), high(x) {}
  GEOSHIFT_INLINE Lanes(const Half& a, const Half& b) : low(a), high(b) {}
  static GEOSHIFT_INLINE Lanes load(const double* p) { return {Half::load(p), Half::load(p + kSize / 2)}; }
  GEOSHIFT_INLINE void store(double* p) const {
    low.store(p);
    high.store(p + kSize / 2);
  }
};

template <>
struct Lanes<1> {
  static constexpr size_t kSize = reg::kWidth;
  reg::Reg r;

  Lanes() = default;
  GEOSHIFT_INLINE Lanes(double x) : r(reg::splat(x)) {}
#if GEOSHIFT_X86 || GEOSHIFT_NEON || GEOSHIFT_WASM
  GEOSHIFT_INLINE Lanes(reg::Reg x) : r(x) {}
#endif
  static GEOSHIFT_INLINE Lanes load(const double* p) { return reg::load(p); }
  GEOSHIFT_INLINE void store(double* p) const { reg::store(p, r); }
  GEOSHIFT_INLINE double first() const {
    double values[kSize];
    store(values);
    return values[0];
  }
};

using Narrow = Lanes<1>;
using Wide = Lanes<reg::kGroup>;

// An operand that takes its type from another, so that it may be given as a double.
template <class V>
using Like = const std::type_identity_t<V>&;

#define GEOSHIFT_UNARY(Result, Operand, name, expression) \
  template <int K>                                        \
  GEOSHIFT_INLINE Result<K> name(const Operand<K>& a) {   \
    if constexpr (K == 1) return {expression};            \
    else return {name(a.low), name(a.high)};              \
  }

#define GEOSHIFT_BINARY(Result, Operand, name, expression)                  \
  template <int K>                                                          \
  GEOSHIFT_INLINE Result<K> name(const Operand<K>& a, Like<Operand<K>> b) { \
    if constexpr (K == 1) return {expression};                              \
    else return {name(a.low, b.low), name(a.high, b.high)};                 \
  }

#define GEOSHIFT_ARITHMETIC(op)                                       \
  GEOSHIFT_BINARY(Lanes, Lanes, operator op, a.r op b.r)              \
  template <int K>                                                    \
  GEOSHIFT_INLINE Lanes<K> operator op(double a, const Lanes<K>& b) { \
    return Lanes<K>(a) op b;                                          \
  }

GEOSHIFT_ARITHMETIC(+)
GEOSHIFT_ARITHMETIC(-)
GEOSHIFT_ARITHMETIC(*)
GEOSHIFT_ARITHMETIC(/)
GEOSHIFT_UNARY(Lanes, Lanes, operator-, -a.r)
GEOSHIFT_UNARY(Lanes, Lanes, sqrt, reg::sqrt(a.r))
// min and max give their second operand when either is NaN.
GEOSHIFT_BINARY(Lanes, Lanes, min, reg::min(a.r, b.r))
GEOSHIFT_BINARY(Lanes, Lanes, max, reg::max(a.r, b.r))

GEOSHIFT_BINARY(Mask, Lanes, operator<, reg::less(a.r, b.r))
GEOSHIFT_BINARY(Mask, Lanes, operator<=, reg::lessEqual(a.r, b.r))
GEOSHIFT_BINARY(Mask, Lanes, operator>, reg::less(b.r, a.r))
GEOSHIFT_BINARY(Mask, Lanes, operator>=, reg::lessEqual(b.r, a.r))
GEOSHIFT_BINARY(Mask, Lanes, equal, reg::equal(a.r, b.r))
GEOSHIFT_BINARY(Mask, Mask, operator&, reg::both(a.r, b.r))
GEOSHIFT_BINARY(Mask, Mask, operator|, reg::either(a.r, b.r))
GEOSHIFT_UNARY(Mask, Mask, operator!, reg::invert(a.r))

// These treat each lane as its 64 bits.
GEOSHIFT_UNARY(Mask, Lanes, lowBit, reg::lowBit(a.r))
GEOSHIFT_BINARY(Lanes, Lanes, bitAnd, reg::fromBits(reg::toBits(a.r) & reg::toBits(b.r)))
GEOSHIFT_BINARY(Lanes, Lanes, bitOr, reg::fromBits(reg::toBits(a.r) | reg::toBits(b.r)))
GEOSHIFT_BINARY(Lanes, Lanes, bitXor, reg::fromBits(reg::toBits(a.r) ^ reg::toBits(b.r)))
GEOSHIFT_BINARY(Lanes, Lanes, bitAdd, reg::fromBits(reg::toBits(a.r) + reg::toBits(b.r)))
GEOSHIFT_BINARY(Lanes, Lanes, bitSubtract, reg::fromBits(reg::toBits(a.r) - reg::toBits(b.r)))
GEOSHIFT_UNARY(Lanes, Lanes, secondBitToSign, reg::fromBits((reg::toBits(a.r) << 62) & kSignBit))
GEOSHIFT_UNARY(Lanes, Lanes, lowBitsToExponent, reg::fromBits(reg::toBits(a.r) << 52))
GEOSHIFT_UNARY(Lanes, Lanes, exponentToLowBits, reg::fromBits(reg::toBits(a.r) >> 52))
GEOSHIFT_UNARY(Lanes, Lanes, abs, reg::fromBits(reg::toBits(a.r) & ~kSignBit))
GEOSHIFT_UNARY(Lanes, Lanes, signBit, reg::fromBits(reg::toBits(a.r) & kSignBit))

#undef GEOSHIFT_UNARY
#undef GEOSHIFT_BINARY
#undef GEOSHIFT_ARITHMETIC

template <int K>
GEOSHIFT_INLINE Lanes<K> mulAdd(const Lanes<K>& a, Like<Lanes<K>> b, Like<Lanes<K>> c) {
  if constexpr (K == 1) return reg::mulAdd(a.r, b.r, c.r);
  else return {mulAdd(a.low, b.low, c.low), mulAdd(a.high, b.high, c.high)};
}

template <int K>
GEOSHIFT_INLINE Lanes<K> select(const Mask<K>& m, Like<Lanes<K>> yes, Like<Lanes<K>> no) {
  if constexpr (K == 1) return reg::select(m.r, yes.r, no.r);
  else return {select(m.low, yes.low, no.low), select(m.high, yes.high, no.high)};
}

// For skipping work that no lane needs. What is done under it must be merged with select.
template <int K>
GEOSHIFT_INLINE bool any(const Mask<K>& m) {
  if constexpr (K == 1) return reg::any(m.r);
  else return any(m.low | m.high);
}

template <int K>
GEOSHIFT_INLINE Narrow sumRegisters(const Lanes<K>& x) {
  if constexpr (K == 1) return x;
  else return sumRegisters(x.low + x.high);
}

template <int K>
GEOSHIFT_INLINE double leastLane(const Lanes<K>& x) {
  if constexpr (K > 1) {
    return leastLane(min(x.low, x.high));
  } else {
    double values[reg::kWidth];
    x.store(values);
    double result = values[0];
    GEOSHIFT_UNROLL
    for (size_t i = 1; i < reg::kWidth; i++) result = values[i] < result ? values[i] : result;
    return result;
  }
}

// For each lane, the four floats at base + index[lane].
template <int K>
GEOSHIFT_INLINE void loadQuads(const float* base, const int32_t* index, Lanes<K>& a, Lanes<K>& b, Lanes<K>& c,
                               Lanes<K>& d) {
  if constexpr (K == 1) {
    reg::Reg out[4];
    reg::loadQuads(base, index, out);
    a = out[0];
    b = out[1];
    c = out[2];
    d = out[3];
  } else {
    loadQuads(base, index, a.low, b.low, c.low, d.low);
    loadQuads(base, index + Lanes<K>::kSize / 2, a.high, b.high, c.high, d.high);
  }
}

// For each lane, the two doubles at base + index[lane].
template <int K>
GEOSHIFT_INLINE void loadPairs(const double* base, const int32_t* index, Lanes<K>& a, Lanes<K>& b) {
  if constexpr (K == 1) {
    reg::Reg out[2];
    reg::loadPairs(base, index, out);
    a = out[0];
    b = out[1];
  } else {
    loadPairs(base, index, a.low, b.low);
    loadPairs(base, index + Lanes<K>::kSize / 2, a.high, b.high);
  }
}

template <int K>
GEOSHIFT_INLINE void storeIndex(int32_t* p, const Lanes<K>& x) {
  if constexpr (K == 1) {
    reg::storeIndex(p, x.r);
  } else {
    storeIndex(p, x.low);
    storeIndex(p + Lanes<K>::kSize / 2, x.high);
  }
}

// x, negated where `sign` is negative.
template <class V>
GEOSHIFT_INLINE V flipSign(Like<V> x, const V& sign) {
  return bitXor(x, signBit(sign));
}

// Keeps NaN.
template <class V>
GEOSHIFT_INLINE V clamp(const V& x, double low, double high) {
  return min(V(high), max(V(low), x));
}

// The nearest integer, for |x| < 2^51.
template <class V>
GEOSHIFT_INLINE V nearest(const V& x) {
  return (x + kRounder) - kRounder;
}

template <class V>
GEOSHIFT_INLINE V sumOfSquares(const V& a, Like<V> b) {
  return mulAdd(a, a, b * b);
}

// A kernel fails a point by making any of its ordinates NaN or infinite.
template <int K>
GEOSHIFT_INLINE Lanes<K> failUnless(const Mask<K>& valid, Like<Lanes<K>> x) {
  return select(valid, x, kNaN);
}

}  // namespace geoshift::GEOSHIFT_TARGET
