// Four numbers that act as one: the bands of a pixel, four pixels of a row, or the ordinates of a record.
// It has the same length on every instruction set.
#pragma once

#include "simd/pack.h"

namespace geoshift::GEOSHIFT_TARGET {

template <class T>
using Quad = Pack<T, 4>;

template <class T>
GEOSHIFT_INLINE Quad<T> quadOf(T x) {
  return Quad<T>(x);
}

template <class T>
GEOSHIFT_INLINE T sumOf(const Quad<T>& q) {
  return (q[0] + q[2]) + (q[1] + q[3]);
}

// The sum of each of four quads.
template <class T>
GEOSHIFT_INLINE Quad<T> sumsOf(const Quad<T>& a, const Quad<T>& b, const Quad<T>& c, const Quad<T>& d) {
#if GEOSHIFT_X86
  if constexpr (std::is_same_v<T, float>) {
    const __m128 ab = _mm_unpacklo_ps(a.v, b.v) + _mm_unpackhi_ps(a.v, b.v),
                 cd = _mm_unpacklo_ps(c.v, d.v) + _mm_unpackhi_ps(c.v, d.v);
    return {_mm_movelh_ps(ab, cd) + _mm_movehl_ps(cd, ab)};
  }
#endif
  return {sumOf(a), sumOf(b), sumOf(c), sumOf(d)};
}

// False for NaN.
template <class T>
GEOSHIFT_INLINE bool isZero(const Quad<T>& q) {
#if GEOSHIFT_X86
  if constexpr (std::is_same_v<T, float>) return _mm_movemask_ps(_mm_cmpneq_ps(q.v, _mm_setzero_ps())) == 0;
#endif
  return q[0] == 0 && q[1] == 0 && q[2] == 0 && q[3] == 0;
}

// Four values of type T at any alignment, as Real.
template <class Real, class T>
GEOSHIFT_INLINE Quad<Real> loadQuad(const void* from) {
  Quad<T> raw;
  std::memcpy(&raw.v, from, sizeof raw);
  if constexpr (sizeof(T) < 4) {
#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS > 128
    // GCC widens small integers one at a time.
    int64_t bits = 0;
    std::memcpy(&bits, from, sizeof raw);
    const __m128i low = _mm_cvtsi64_si128(bits);
    __m128i wide;
    if constexpr (sizeof(T) == 1)
      wide = std::is_signed_v<T> ? _mm_cvtepi8_epi32(low) : _mm_cvtepu8_epi32(low);
    else wide = std::is_signed_v<T> ? _mm_cvtepi16_epi32(low) : _mm_cvtepu16_epi32(low);
    return Quad<int32_t>{reinterpret_cast<Quad<int32_t>::Vector>(wide)}.template as<Real>();
#else
    return raw.template as<int32_t>().template as<Real>();
#endif
  } else {
    return raw.template as<Real>();
  }
}

// As T, which must be able to hold the values. Integers are rounded toward zero.
template <class T, class Real>
GEOSHIFT_INLINE Quad<T> narrowed(const Quad<Real>& values) {
  if constexpr (sizeof(T) < 4) {
    const Quad<int32_t> whole = values.template as<int32_t>();
#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS > 128
    const __m128i order = sizeof(T) == 1 ? _mm_set1_epi32(0x0c080400) : _mm_set1_epi64x(0x0d0c090805040100);
    const int64_t bits = _mm_cvtsi128_si64(_mm_shuffle_epi8(reinterpret_cast<__m128i>(whole.v), order));
    Quad<T> result;
    std::memcpy(&result.v, &bits, sizeof result);
    return result;
#else
    return whole.template as<T>();
#endif
  } else {
    return values.template as<T>();
  }
}

}  // namespace geoshift::GEOSHIFT_TARGET
