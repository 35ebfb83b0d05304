// A whole register of 32-bit numbers, and the load that fills each of its lanes from an address of its own.
#pragma once

#include "simd/pack.h"

namespace geoshift::GEOSHIFT_TARGET {

inline constexpr size_t kWordLanes = std::max<size_t>(4, 2 * reg::kWidth);
using Floats = Pack<float, kWordLanes>;
using Integers = Pack<int32_t, kWordLanes>;
using Words = Pack<uint32_t, kWordLanes>;

// Each lane's 16 bytes at base + offsets[lane], as four words. Plain loads and shuffles do this sooner than
// the instructions for gathering.
GEOSHIFT_INLINE void loadWords(const std::byte* base, const uint32_t* offsets, Words (&words)[4]) {
#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS == 512
  __m512 rows[4];
  GEOSHIFT_UNROLL
  for (size_t i = 0; i < 4; i++) {
    rows[i] = _mm512_castps128_ps512(reg::loadAs<__m128>(base + offsets[i]));
    rows[i] = _mm512_insertf32x4(rows[i], reg::loadAs<__m128>(base + offsets[i + 4]), 1);
    rows[i] = _mm512_insertf32x4(rows[i], reg::loadAs<__m128>(base + offsets[i + 8]), 2);
    rows[i] = _mm512_insertf32x4(rows[i], reg::loadAs<__m128>(base + offsets[i + 12]), 3);
  }
#define GEOSHIFT_SHUFFLE _mm512_shuffle_ps
#elif GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS == 256
  __m256 rows[4];
  GEOSHIFT_UNROLL
  for (size_t i = 0; i < 4; i++)
    rows[i] =
        _mm256_set_m128(reg::loadAs<__m128>(base + offsets[i + 4]), reg::loadAs<__m128>(base + offsets[i]));
#define GEOSHIFT_SHUFFLE _mm256_shuffle_ps
#elif GEOSHIFT_X86
  __m128 rows[4];
  GEOSHIFT_UNROLL
  for (size_t i = 0; i < 4; i++) rows[i] = reg::loadAs<__m128>(base + offsets[i]);
#define GEOSHIFT_SHUFFLE _mm_shuffle_ps
#else
  Words rows[4];
  GEOSHIFT_UNROLL
  for (size_t i = 0; i < 4; i++) rows[i] = packAt<Words>(base + offsets[i]);
  GEOSHIFT_UNROLL
  for (size_t i = 0; i < 4; i++) words[i] = {rows[0][i], rows[1][i], rows[2][i], rows[3][i]};
#endif

#ifdef GEOSHIFT_SHUFFLE
  // This transposes four words by four within each 128 bits.
  const auto a = GEOSHIFT_SHUFFLE(rows[0], rows[1], 0x44), b = GEOSHIFT_SHUFFLE(rows[2], rows[3], 0x44),
             c = GEOSHIFT_SHUFFLE(rows[0], rows[1], 0xee), d = GEOSHIFT_SHUFFLE(rows[2], rows[3], 0xee);
  words[0] = reinterpret_cast<Words::Vector>(GEOSHIFT_SHUFFLE(a, b, 0x88));
  words[1] = reinterpret_cast<Words::Vector>(GEOSHIFT_SHUFFLE(a, b, 0xdd));
  words[2] = reinterpret_cast<Words::Vector>(GEOSHIFT_SHUFFLE(c, d, 0x88));
  words[3] = reinterpret_cast<Words::Vector>(GEOSHIFT_SHUFFLE(c, d, 0xdd));
#undef GEOSHIFT_SHUFFLE
#endif
}

// The sample of type T at that place among the 16 bytes. The place must be a constant once loops are
// unrolled.
template <class T>
GEOSHIFT_INLINE Floats sampleAt(const Words (&words)[4], size_t place) {
  constexpr uint32_t kBits = 8 * sizeof(T);
  const Words& word = words[place * kBits / 32];
  const auto low = static_cast<uint32_t>(place * kBits % 32);
  if constexpr (std::is_same_v<T, float>) {
    return packAt<Floats>(&word);
  } else if constexpr (std::is_signed_v<T>) {
    const Words raised = word << Words(32 - kBits - low);
    return (packAt<Integers>(&raised) >> Integers(32 - kBits)).template as<float>();
  } else {
    const Words lowered = (word >> Words(low)) & Words((1U << kBits) - 1);
    return packAt<Integers>(&lowered).template as<float>();
  }
}

// False for NaN.
GEOSHIFT_INLINE bool allAtMost(const Floats& values, float limit) {
#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS == 512
  return _mm512_cmp_ps_mask(values.v, Floats(limit).v, _CMP_NLE_UQ) == 0;
#elif GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS == 256
  return _mm256_movemask_ps(_mm256_cmp_ps(values.v, Floats(limit).v, _CMP_NLE_UQ)) == 0;
#else
  return values[0] <= limit && values[1] <= limit && values[2] <= limit && values[3] <= limit;
#endif
}

}  // namespace geoshift::GEOSHIFT_TARGET
