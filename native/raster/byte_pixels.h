// Bilinear and cubic blends of interleaved bytes with AVX2, two pixels in each register.
#pragma once

#include "simd/quad.h"

#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS > 128
#define GEOSHIFT_BYTE_PIXELS 1

namespace geoshift::GEOSHIFT_TARGET {

// Rounded, and held within 0 to 255.
template <class Real>
GEOSHIFT_INLINE Quad<uint8_t> bytesOf(const Quad<Real>& values) {
  const __m128i words = _mm_packs_epi32(_mm_cvttps_epi32(values.v + 0.5F), _mm_setzero_si128());
  return {reinterpret_cast<Quad<uint8_t>::Vector>(_mm_cvtsi128_si32(_mm_packus_epi16(words, words)))};
}

// With kMasked, a blend that meets no data, or a pixel that is not opaque, gives NaN.
template <bool kMasked>
class BytePixels {
 public:
  explicit BytePixels(const raster::Job& job) : rowStep_(job.step * job.width) {
    alignas(32) int32_t places[2][8];
    alignas(16) uint8_t isColour[16], isAlpha[16];
    for (size_t i = 0; i < 16; i++) {
      // The high bytes say to write zeros.
      places[i / 8][i % 8] =
          static_cast<int32_t>(0x80808000 | (i / 4 * job.step + std::min(i % 4, job.step - 1)));
      isAlpha[i] = job.settings.hasAlpha != 0 && i % job.step == job.step - 1 && i < 4 * job.step ? 0xff : 0;
      isColour[i] = job.settings.noData >= 0 && isAlpha[i] == 0 && i < 4 * job.step ? 0xff : 0;
    }
    std::memcpy(spreads_, places, sizeof places);
    std::memcpy(&isAlpha_, isAlpha, sizeof isAlpha);
    std::memcpy(&isColour_, isColour, sizeof isColour);
    noData_ = _mm_set1_epi8(static_cast<char>(
        job.settings.noData >= 0 ? static_cast<int>(std::min(job.settings.noData, 255.0)) : 0));
    twoPixels_ = (1 << 2 * job.step) - 1;
  }

  GEOSHIFT_INLINE Quad<float> bilinear(const uint8_t* from, float u, float v) const {
    const __m256i above = _mm256_set1_epi64x(reg::loadAs<int64_t>(from)),
                  below = _mm256_set1_epi64x(reg::loadAs<int64_t>(from + rowStep_));
    if (kMasked && (_mm_movemask_epi8(faults(above) | faults(below)) & twoPixels_) != 0)
      return quadOf(static_cast<float>(kNaN));
    const __m256 top = spread(above, 0),
                 both = _mm256_fmadd_ps(spread(below, 0) - top, _mm256_set1_ps(v), top);
    const __m128 left = _mm256_castps256_ps128(both);
    return {_mm_fmadd_ps(_mm256_extractf128_ps(both, 1) - left, _mm_set1_ps(u), left)};
  }

  GEOSHIFT_INLINE Quad<float> cubic(const uint8_t* from, const Quad<float>& across,
                                    const Quad<float>& down) const {
    __m256 left = _mm256_setzero_ps(), right = left;
    __m128i found = _mm_setzero_si128();
    const __m256 columns = _mm256_castps128_ps256(across.v);
    GEOSHIFT_UNROLL
    for (int row = 0; row < 4; row++, from += rowStep_) {
      const __m256i bytes = _mm256_broadcastsi128_si256(reg::loadAs<__m128i>(from));
      const __m256 weight = _mm256_broadcast_ss(reinterpret_cast<const float*>(&down) + row);
      if (kMasked) found |= faults(bytes);
      left = _mm256_fmadd_ps(spread(bytes, 0), weight, left);
      right = _mm256_fmadd_ps(spread(bytes, 1), weight, right);
    }
    if (kMasked && _mm_movemask_epi8(found) != 0) return quadOf(static_cast<float>(kNaN));
    const __m256 both =
        _mm256_fmadd_ps(left, _mm256_permutevar8x32_ps(columns, _mm256_setr_epi32(0, 0, 0, 0, 1, 1, 1, 1)),
                        right * _mm256_permutevar8x32_ps(columns, _mm256_setr_epi32(2, 2, 2, 2, 3, 3, 3, 3)));
    return {_mm256_castps256_ps128(both) + _mm256_extractf128_ps(both, 1)};
  }

 private:
  // The first or the second pair of pixels, as floats.
  GEOSHIFT_INLINE __m256 spread(__m256i bytes, size_t pair) const {
    return _mm256_cvtepi32_ps(_mm256_shuffle_epi8(bytes, spreads_[pair]));
  }

  GEOSHIFT_INLINE __m128i faults(__m256i both) const {
    const __m128i bytes = _mm256_castsi256_si128(both);
    return (_mm_cmpeq_epi8(bytes, noData_) & isColour_) |
           _mm_andnot_si128(_mm_cmpeq_epi8(bytes, isAlpha_), isAlpha_);
  }

  __m256i spreads_[2];
  __m128i isAlpha_, isColour_, noData_;
  size_t rowStep_;
  int twoPixels_;  // a bit for each of their bytes
};

}  // namespace geoshift::GEOSHIFT_TARGET
#endif
