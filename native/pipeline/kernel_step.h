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

template <class Kernel, bool Inverse, size_t In, size_t Out>
class KernelStep final : public Step {
 public:
  explicit KernelStep(const StepSpec& spec) : kernel_(spec) {}

  bool run(double* tile, const size_t* in, const size_t* out, size_t count,
           const Lookahead* ahead) const override {
    FiniteCheck check;
    size_t i = 0;
    for (; i + Wide::kSize <= count; i += Wide::kSize) {
      if (ahead != nullptr) {
        fetch<In>(ahead->source, i);
        fetch<Out>(ahead->target, i);
      }
      apply<Wide>(tile + i, in, out, check);
    }
    for (; i < count; i += Narrow::kSize) apply<Narrow>(tile + i, in, out, check);
    return check.passed();
  }

 private:
  template <size_t Dimension>
  static GEOSHIFT_INLINE void fetch(const std::byte* points, size_t first) {
    constexpr size_t kPointSize = Dimension * sizeof(double);
    GEOSHIFT_UNROLL
    for (size_t byte = 0; byte < Wide::kSize * kPointSize; byte += 64)
      reg::prefetch(points + first * kPointSize + byte);
  }

  template <class V>
  GEOSHIFT_INLINE void apply(double* tile, const size_t* in, const size_t* out, FiniteCheck& check) const {
    Point<V> p{V::load(tile + in[0]), 0.0, 0.0};
    if constexpr (In > 1) p.y = V::load(tile + in[1]);
    if constexpr (In > 2) p.z = V::load(tile + in[2]);
    if constexpr (Inverse) kernel_.inverse(p);
    else kernel_.forward(p);
    p.x.store(tile + out[0]);
    if constexpr (Out > 1) p.y.store(tile + out[1]);
    if constexpr (Out > 2) p.z.store(tile + out[2]);
    V zero = p.x * 0.0;
    if constexpr (Out > 1) zero = zero * p.y;
    if constexpr (Out > 2) zero = zero * p.z;
    check.addZero(sumRegisters(zero));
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
