// Everything that per-target code takes from outside. A target includes this first, before it
// switches instruction set, so that shared inline functions are always built for the baseline.
#pragma once

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "grid/grid.h"
#include "math/constants.h"
#include "math/shape.h"
#include "pipeline/plan.h"
#include "pipeline/port.h"
#include "simd/target.h"

#if GEOSHIFT_X86 && GEOSHIFT_REGISTER_BITS > 128
#include <immintrin.h>
#elif GEOSHIFT_X86
#include <emmintrin.h>
#elif GEOSHIFT_NEON
#include <arm_neon.h>
#elif GEOSHIFT_WASM
#include <wasm_simd128.h>
#endif

#if defined(__GNUC__) || defined(__clang__)
#define GEOSHIFT_INLINE inline __attribute__((always_inline))
#define GEOSHIFT_NOINLINE __attribute__((noinline))
#define GEOSHIFT_UNROLL _Pragma("GCC unroll 16")
#else
#define GEOSHIFT_INLINE __forceinline
#define GEOSHIFT_NOINLINE __declspec(noinline)
#define GEOSHIFT_UNROLL
#endif
