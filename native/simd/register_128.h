// What vector extensions cannot say for SSE2, NEON and WebAssembly.
#pragma once

namespace geoshift::GEOSHIFT_TARGET::reg {

inline constexpr int kGroup = 2;
GEOSHIFT_INLINE Reg splat(double x) { return Reg{x, x}; }
GEOSHIFT_INLINE Reg select(Flags f, Reg yes, Reg no) {
  return fromBits((f & toBits(yes)) | (~f & toBits(no)));
}
GEOSHIFT_INLINE Flags flagsOf(uint64_t bits) { return -(Bits{bits, bits >> 1} & 1); }

#if GEOSHIFT_NEON
inline constexpr const char* kName = "neon";
GEOSHIFT_INLINE Reg mulAdd(Reg a, Reg b, Reg c) { return vfmaq_f64(c, a, b); }
GEOSHIFT_INLINE Reg sqrt(Reg x) { return vsqrtq_f64(x); }
GEOSHIFT_INLINE Reg min(Reg a, Reg b) { return select(less(a, b), a, b); }
GEOSHIFT_INLINE Reg max(Reg a, Reg b) { return select(less(b, a), a, b); }
GEOSHIFT_INLINE bool any(Flags f) { return (f[0] | f[1]) != 0; }
GEOSHIFT_INLINE uint64_t bitsOf(Flags f) { return (f[0] & 1) | (f[1] & 2); }
#elif GEOSHIFT_WASM
// Each gives the bits of its SSE2 twin below.
inline constexpr const char* kName = "wasm";
GEOSHIFT_INLINE v128_t raw(Reg x) { return reinterpret_cast<v128_t>(x); }
GEOSHIFT_INLINE Reg mulAdd(Reg a, Reg b, Reg c) { return a * b + c; }
GEOSHIFT_INLINE Reg sqrt(Reg x) { return reinterpret_cast<Reg>(wasm_f64x2_sqrt(raw(x))); }
GEOSHIFT_INLINE Reg min(Reg a, Reg b) { return reinterpret_cast<Reg>(wasm_f64x2_pmin(raw(b), raw(a))); }
GEOSHIFT_INLINE Reg max(Reg a, Reg b) { return reinterpret_cast<Reg>(wasm_f64x2_pmax(raw(b), raw(a))); }
GEOSHIFT_INLINE bool any(Flags f) { return wasm_i64x2_bitmask(raw(fromBits(f))) != 0; }
GEOSHIFT_INLINE uint64_t bitsOf(Flags f) { return wasm_i64x2_bitmask(raw(fromBits(f))); }
#else
inline constexpr const char* kName = "sse2";
GEOSHIFT_INLINE Reg mulAdd(Reg a, Reg b, Reg c) { return a * b + c; }
GEOSHIFT_INLINE Reg sqrt(Reg x) { return _mm_sqrt_pd(x); }
GEOSHIFT_INLINE Reg min(Reg a, Reg b) { return _mm_min_pd(a, b); }
GEOSHIFT_INLINE Reg max(Reg a, Reg b) { return _mm_max_pd(a, b); }
GEOSHIFT_INLINE bool any(Flags f) { return _mm_movemask_pd(fromBits(f)) != 0; }
GEOSHIFT_INLINE uint64_t bitsOf(Flags f) { return static_cast<uint64_t>(_mm_movemask_pd(fromBits(f))); }
#endif

GEOSHIFT_INLINE void unzip(Reg (&r)[2]) {
  const Reg a = r[0], b = r[1];
  r[0] = Reg{a[0], b[0]};
  r[1] = Reg{a[1], b[1]};
}
GEOSHIFT_INLINE void zip(Reg (&r)[2]) { unzip(r); }

GEOSHIFT_INLINE void unzip(Reg (&r)[3]) {
  const Reg a = r[0], b = r[1], c = r[2];
  r[0] = Reg{a[0], b[1]};
  r[1] = Reg{a[1], c[0]};
  r[2] = Reg{b[0], c[1]};
}
GEOSHIFT_INLINE void zip(Reg (&r)[3]) {
  const Reg x = r[0], y = r[1], z = r[2];
  r[0] = Reg{x[0], y[0]};
  r[1] = Reg{z[0], x[1]};
  r[2] = Reg{y[1], z[1]};
}

GEOSHIFT_INLINE void loadQuads(const float* base, const int32_t* index, Reg (&out)[4]) {
  GEOSHIFT_UNROLL
  for (int i = 0; i < 4; i++) out[i] = Reg{base[index[0] + i], base[index[1] + i]};
}

GEOSHIFT_INLINE void loadPairs(const double* base, const int32_t* index, Reg (&out)[2]) {
  out[0] = load(base + index[0]);
  out[1] = load(base + index[1]);
  unzip(out);
}

}  // namespace geoshift::GEOSHIFT_TARGET::reg
