// Turns a kernel into a step. A kernel is made from a StepSpec, and its `forward` and `inverse`
// change one group of points in place.
#pragma once

#include "pipeline/tile_io.h"

namespace geoshift::GEOSHIFT_TARGET {

// An ordinate that the source lacks is 0; one that the target lacks is never computed.
template <class V>
struct Point {
  V x, y, z;
};

// How many points a kernel takes at once. A long one declares `using Group = Modest`: without the 32
// registers of AVX-512, more would gain little, and take twice as long to compile.
#ifdef __wasm__
using Modest = Narrow;  // a page must fetch the code
#else
using Modest = std::conditional_t<reg::kWidth == 8, Wide, Lanes<2> >;
#endif
// For a kernel that few pages use. It is small in WebAssembly, and as fast as any other in the addon.
#ifdef __wasm__
using Uncommon = Narrow;
#else
using Uncommon = Wide;
#endif
template <class Kernel>
struct GroupChoice {
  using Type = Wide;
};
template <class Kernel>
requires requires { typename Kernel::Group; }
struct GroupChoice<Kernel> {
  using Type = typename Kernel::Group;
};
// A family of kernels that few pages use is built with this flag for WebAssembly, where size counts.
#ifdef GEOSHIFT_SMALL_KERNELS
template <class Kernel>
using GroupOf = Narrow;
#else
template <class Kernel>
using GroupOf = typename GroupChoice<Kernel>::Type;
#endif

template <class Kernel, bool Inverse, size_t In, size_t Out>
class KernelStep final : public Step {
 public:
  using Group = GroupOf<Kernel>;

  explicit KernelStep(const StepSpec& spec) : kernel_(spec) {}

  bool run(double* tile, const size_t* in, const size_t* out, size_t count, Context& context) const override {
    const size_t wide = count / Group::kSize * Group::kSize;
    const bool finite = wide == 0 || runWide(nullptr, nullptr, tile, in, out, context.ahead, wide) == wide;
    if (wide == count) return finite;
    FiniteCheck check;
    for (size_t i = wide; i < count; i += Narrow::kSize) {
      Point<Narrow> p = fromTile<Narrow>(tile + i, in);
      applyNarrow(p);
      toTile(p, tile + i, out, check);
    }
    return finite && check.passed();
  }

  size_t runPacked(const double* source, double* target, size_t count) const override {
    return runWide(source, target, nullptr, nullptr, nullptr, nullptr, count);
  }

  bool runOne(const double* source, double* target) const override {
    Point<Narrow> p{source[0], 0.0, 0.0};
    if constexpr (In > 1) p.y = source[1];
    if constexpr (In > 2) p.z = source[2];
    if (!isFinite(zeroOf<In>(p))) return false;
    applyNarrow(p);
    if (!isFinite(zeroOf<Out>(p))) return false;
    target[0] = p.x.first();
    if constexpr (Out > 1) target[1] = p.y.first();
    if constexpr (Out > 2) target[2] = p.z.first();
    return true;
  }

 private:
  // One loop serves both packed arrays and tiles, so that the kernel is compiled only once at this
  // width. On a tile it does every group, and returns 0 if a result is not finite.
  GEOSHIFT_NOINLINE size_t runWide(const double* source, double* target, double* tile, const size_t* in,
                                   const size_t* out, const Lookahead* ahead, size_t count) const {
    FiniteCheck check;
    size_t i = 0;
    for (; i + Group::kSize <= count; i += Group::kSize) {
      Point<Group> p{0.0, 0.0, 0.0};
      if (tile == nullptr) {
        if (i + kTilePoints + Group::kSize <= count) fetch(source, target, i + kTilePoints);
        loadPacked<In>(source + i * In, p.x, p.y, p.z);
        if (!isFinite(zeroOf<In>(p))) break;
      } else {
        if (ahead != nullptr) {
          fetchGroup(ahead->source, ahead->sourceStride, i);
          fetchGroup(ahead->target, ahead->targetStride, i);
        }
        p = fromTile<Group>(tile + i, in);
      }
      apply(p);
      if (tile == nullptr) {
        if (!isFinite(zeroOf<Out>(p))) break;
        storePacked<Out>(target + i * Out, p.x, p.y, p.z);
      } else {
        toTile(p, tile + i, out, check);
      }
    }
    return check.passed() ? i : 0;
  }

  static GEOSHIFT_INLINE void fetch(const void* source, const void* target, size_t first) {
    GEOSHIFT_UNROLL
    for (size_t at = 0; at < Group::kSize * In; at += 8)
      reg::prefetch(static_cast<const std::byte*>(source) + (first * In + at) * sizeof(double));
    GEOSHIFT_UNROLL
    for (size_t at = 0; at < Group::kSize * Out; at += 8)
      reg::prefetch(static_cast<const std::byte*>(target) + (first * Out + at) * sizeof(double));
  }

  static GEOSHIFT_INLINE void fetchGroup(const std::byte* points, size_t stride, size_t first) {
    constexpr size_t kLine = 64;
    for (size_t at = first * stride; at < (first + Group::kSize) * stride; at += std::max(kLine, stride))
      reg::prefetch(points + at);
  }

  template <class V>
  GEOSHIFT_INLINE void apply(Point<V>& p) const {
    if constexpr (Inverse) kernel_.inverse(p);
    else kernel_.forward(p);
  }

  GEOSHIFT_NOINLINE void applyNarrow(Point<Narrow>& p) const { apply(p); }

  // 0 if every ordinate is finite, and otherwise NaN.
  template <size_t Dimension, class V>
  static GEOSHIFT_INLINE Narrow zeroOf(const Point<V>& p) {
    V zero = p.x * 0.0;
    if constexpr (Dimension > 1) zero = zero * p.y;
    if constexpr (Dimension > 2) zero = zero * p.z;
    return sumRegisters(zero);
  }

  static GEOSHIFT_INLINE bool isFinite(const Narrow& zero) { return !any(!equal(zero, 0)); }

  template <class V>
  static GEOSHIFT_INLINE Point<V> fromTile(const double* tile, const size_t* in) {
    Point<V> p{V::load(tile + in[0]), 0.0, 0.0};
    if constexpr (In > 1) p.y = V::load(tile + in[1]);
    if constexpr (In > 2) p.z = V::load(tile + in[2]);
    return p;
  }

  template <class V>
  static GEOSHIFT_INLINE void toTile(const Point<V>& p, double* tile, const size_t* out, FiniteCheck& check) {
    p.x.store(tile + out[0]);
    if constexpr (Out > 1) p.y.store(tile + out[1]);
    if constexpr (Out > 2) p.z.store(tile + out[2]);
    check.addZero(zeroOf<Out>(p));
  }

  Kernel kernel_;
};

template <class Kernel, bool Inverse, size_t In, size_t Out>
std::unique_ptr<Step> makeKernelStep(const StepSpec& spec) {
  spec.require(spec.sourceDimension == In && spec.targetDimension == Out, "wrong dimensions");
  return std::unique_ptr<Step>(new KernelStep<Kernel, Inverse, In, Out>(spec));
}

// For a kernel with both directions, whose forward direction takes In ordinates to Out.
template <class Kernel, size_t In = 2, size_t Out = In>
std::unique_ptr<Step> makeEitherWay(const StepSpec& spec) {
  return spec.inverse ? makeKernelStep<Kernel, true, Out, In>(spec)
                      : makeKernelStep<Kernel, false, In, Out>(spec);
}

// For a forward-only kernel with two or three ordinates on each side.
template <class Kernel>
std::unique_ptr<Step> makeAnyPairing(const StepSpec& spec) {
  if (spec.sourceDimension == 2)
    return spec.targetDimension == 2 ? makeKernelStep<Kernel, false, 2, 2>(spec)
                                     : makeKernelStep<Kernel, false, 2, 3>(spec);
  return spec.targetDimension == 2 ? makeKernelStep<Kernel, false, 3, 2>(spec)
                                   : makeKernelStep<Kernel, false, 3, 3>(spec);
}

}  // namespace geoshift::GEOSHIFT_TARGET
