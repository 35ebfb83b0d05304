// A few numbers of any type that act as one. The lane type holds only doubles; rasters need floats and bytes.
#pragma once

#include "simd/lanes.h"

namespace geoshift::GEOSHIFT_TARGET {

#if GEOSHIFT_X86 || GEOSHIFT_NEON || GEOSHIFT_WASM

template <class T, size_t N>
struct Pack {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops the attribute from an alias of a dependent type
  typedef T Vector __attribute__((vector_size(N * sizeof(T))));
  Vector v;

  Pack() = default;
  GEOSHIFT_INLINE Pack(const Vector& values) : v(values) {}
  // Subtracting 0 changes no number, and spreads it over the vector.
  GEOSHIFT_INLINE explicit Pack(T x) : v(x - Vector{}) {}
  GEOSHIFT_INLINE Pack(T a, T b, T c, T d) : v{a, b, c, d} {}
  GEOSHIFT_INLINE T operator[](size_t i) const { return v[i]; }
  // Rounds toward zero.
  template <class To>
  GEOSHIFT_INLINE Pack<To, N> as() const {
    return {__builtin_convertvector(v, typename Pack<To, N>::Vector)};
  }
};

#define GEOSHIFT_PACK_OPERATION(name, expression)                             \
  template <class T, size_t N>                                                \
  GEOSHIFT_INLINE Pack<T, N> name(const Pack<T, N>& p, const Pack<T, N>& q) { \
    const auto &a = p.v, &b = q.v;                                            \
    return {expression};                                                      \
  }

// Picks `yes` where a is less than b, or equal to it.
template <class P>
GEOSHIFT_INLINE P ifLess(const P& a, const P& b, const P& yes, const P& no) {
  return {a.v < b.v ? yes.v : no.v};
}
template <class P>
GEOSHIFT_INLINE P ifEqual(const P& a, const P& b, const P& yes, const P& no) {
  return {a.v == b.v ? yes.v : no.v};
}

#else

template <class T, size_t N>
struct Pack {
  T v[N];

  Pack() = default;
  explicit Pack(T x) { std::fill_n(v, N, x); }
  Pack(T a, T b, T c, T d) : v{a, b, c, d} {}
  T operator[](size_t i) const { return v[i]; }
  template <class To>
  Pack<To, N> as() const {
    Pack<To, N> result;
    for (size_t i = 0; i < N; i++) result.v[i] = static_cast<To>(v[i]);
    return result;
  }
};

#define GEOSHIFT_PACK_OPERATION(name, expression)             \
  template <class T, size_t N>                                \
  Pack<T, N> name(const Pack<T, N>& p, const Pack<T, N>& q) { \
    Pack<T, N> result;                                        \
    for (size_t i = 0; i < N; i++) {                          \
      const T a = p[i], b = q[i];                             \
      result.v[i] = expression;                               \
    }                                                         \
    return result;                                            \
  }

template <class T, size_t N>
Pack<T, N> ifLess(const Pack<T, N>& a, const Pack<T, N>& b, const Pack<T, N>& yes, Pack<T, N> no) {
  for (size_t i = 0; i < N; i++) no.v[i] = a[i] < b[i] ? yes[i] : no[i];
  return no;
}
template <class T, size_t N>
Pack<T, N> ifEqual(const Pack<T, N>& a, const Pack<T, N>& b, const Pack<T, N>& yes, Pack<T, N> no) {
  for (size_t i = 0; i < N; i++) no.v[i] = a[i] == b[i] ? yes[i] : no[i];
  return no;
}

#endif

GEOSHIFT_PACK_OPERATION(operator+, a + b)
GEOSHIFT_PACK_OPERATION(operator-, a - b)
GEOSHIFT_PACK_OPERATION(operator*, a* b)
GEOSHIFT_PACK_OPERATION(operator/, a / b)
GEOSHIFT_PACK_OPERATION(operator&, a& b)
GEOSHIFT_PACK_OPERATION(operator|, a | b)
GEOSHIFT_PACK_OPERATION(operator<<, a << b)
GEOSHIFT_PACK_OPERATION(operator>>, a >> b)
// As with lanes, these give their second operand when either is NaN.
GEOSHIFT_PACK_OPERATION(min, a < b ? a : b)
GEOSHIFT_PACK_OPERATION(max, b < a ? a : b)
#undef GEOSHIFT_PACK_OPERATION

// Fused where the instruction set can.
template <class T, size_t N>
GEOSHIFT_INLINE Pack<T, N> mulAdd(const Pack<T, N>& a, const Pack<T, N>& b, const Pack<T, N>& c) {
#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS > 128
  if constexpr (std::is_same_v<T, double>) return {_mm256_fmadd_pd(a.v, b.v, c.v)};
  else if constexpr (N == 4) return {_mm_fmadd_ps(a.v, b.v, c.v)};
  else if constexpr (N == 8) return {_mm256_fmadd_ps(a.v, b.v, c.v)};
  else return {_mm512_fmadd_ps(a.v, b.v, c.v)};
#else
  return a * b + c;
#endif
}

// The same bits as another type, or the first of those at an address.
template <class To>
GEOSHIFT_INLINE To packAt(const void* from) {
  To pack;
  std::memcpy(&pack.v, from, sizeof pack);
  return pack;
}

}  // namespace geoshift::GEOSHIFT_TARGET
