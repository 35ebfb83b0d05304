// Interpolates linearly in a network of triangles (IOGP Guidance Note 7-2, methods 1137 and 1138). It takes
// its direction from the step. Domain: the triangles, or the whole plane if there is a `fallback`.
#pragma once

#include "kernels/grid/triangle_index.h"
#include "pipeline/kernel_step.h"

namespace geoshift::GEOSHIFT_TARGET {

class Triangulation {
 public:
  using Group = Uncommon;

  explicit Triangulation(const StepSpec& spec) : fallback_(spec["fallback"]), index_(read(spec, shifts_)) {}

  // Each point has its own list of triangles to try, so the lanes are searched one by one.
  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    double x[V::kSize], y[V::kSize], z[V::kSize];
    p.x.store(x);
    p.y.store(y);
    shiftsAt(x, y, z, V::kSize);
    p = {p.x + V::load(x), p.y + V::load(y), p.z + V::load(z)};
  }

 private:
  // A vertex is its source's x and y, its target's, and the change of height.
  static constexpr size_t kFields = 5;
  static constexpr double kMostItems = 1 << 22;
  static constexpr double kNearestSide = 1;

  // For x, y and z: the shift at the first corner, and what the second and the third add to it.
  using Shifts = std::array<std::array<double, 3>, 3>;

  static std::vector<TriangleIndex::Corners> read(const StepSpec& spec, std::vector<Shifts>& shifts) {
    const double vertexCount = spec["vertexCount"], triangleCount = spec["triangleCount"];
    spec.require(
        vertexCount >= 1 && vertexCount <= kMostItems && triangleCount >= 1 && triangleCount <= kMostItems,
        "too few or too many triangles");
    const auto vertices = spec.table("vertices", kFields * static_cast<size_t>(vertexCount));
    const auto numbers = spec.table("triangles", 3 * static_cast<size_t>(triangleCount));
    spec.require(
        std::all_of(vertices.begin(), vertices.end(), [](double value) { return std::fabs(value) < 1e100; }),
        "a vertex is not finite");
    const size_t from = spec.inverse ? 2 : 0, to = 2 - from;
    std::vector<TriangleIndex::Corners> corners(numbers.size() / 3);
    shifts.resize(corners.size());
    for (size_t i = 0; i < numbers.size(); i++) {
      spec.require(numbers[i] >= 0 && numbers[i] < std::floor(vertexCount), "no such vertex");
      const double* vertex = &vertices[kFields * static_cast<size_t>(numbers[i])];
      corners[i / 3][i % 3] = {vertex[from], vertex[from + 1]};
      const double shift[3] = {vertex[to] - vertex[from], vertex[to + 1] - vertex[from + 1],
                               spec.inverse ? -vertex[4] : vertex[4]};
      for (size_t axis = 0; axis < 3; axis++)
        shifts[i / 3][axis][i % 3] = shift[axis] - (i % 3 == 0 ? 0 : shifts[i / 3][axis][0]);
    }
    return corners;
  }

  // Replaces each x and y by its shift, which is NaN outside.
  GEOSHIFT_NOINLINE void shiftsAt(double* x, double* y, double* z, size_t count) const {
    TriangleIndex::Candidates candidates[Group::kSize];
    for (size_t i = 0; i < count; i++) candidates[i] = index_.candidatesAt(x[i], y[i]);
    for (size_t i = 0; i < count; i++) {
      TriangleIndex::Hit hit = index_.find(candidates[i], x[i], y[i]);
      if (hit.triangle == TriangleIndex::kNone && fallback_ != 0)
        hit = index_.nearest(x[i], y[i], fallback_ == kNearestSide);
      const Shifts& s = shifts_[hit.triangle == TriangleIndex::kNone ? 0 : hit.triangle];
      x[i] = s[0][0] + hit.u * s[0][1] + hit.v * s[0][2];
      y[i] = s[1][0] + hit.u * s[1][1] + hit.v * s[1][2];
      z[i] = s[2][0] + hit.u * s[2][1] + hit.v * s[2][2];
    }
  }

  double fallback_;
  std::vector<Shifts> shifts_;  // filled before the index is made
  TriangleIndex index_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
