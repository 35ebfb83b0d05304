// A deformation model at one epoch: the sum of its components, each a run of the grid's sub-grids with a
// weight and a box (OGC 22-010, "Functional Model for Crustal Deformation"). Domain: the box `extent`.
#pragma once

#include <vector>

#include "kernels/grid/velocity_grid.h"

namespace geoshift::GEOSHIFT_TARGET {

class DeformationModel {
 public:
  using Group = Modest;

  explicit DeformationModel(const StepSpec& spec)
      : ellipsoid_(spec),
        semiMajor_(spec["semiMajor"]),
        e2_(spec["flattening"] * (2 - spec["flattening"])),
        inMetres_(spec["inMetres"] != 0),
        throughSpace_(spec["throughSpace"] != 0),
        extent_(spec.table("extent", 4)) {
    const double count = spec["count"];
    spec.require(count >= 0 && count <= kMaxSubGrids, "too many components");
    const auto table = spec.table("components", kFields * static_cast<size_t>(count));
    for (size_t at = 0; at < table.size(); at += kFields) {
      const double first = table[at], size = table[at + 1];
      spec.require(first >= 0 && size >= 1 && first + size <= kMaxSubGrids, "no such sub-grids");
      components_.push_back({GridLookup<3, 2>(spec, static_cast<size_t>(first), static_cast<size_t>(size)),
                             table[at + 2], table[at + 3] != 0, Extent(table.subspan(at + 4, 4))});
      needsAxes_ = needsAxes_ || components_.back().isGeocentric;
    }
  }

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    p.y = checkedLatitude(p.y);
    const auto inside = extent_.holds(p);
    p = moved(p);
    p.x = failUnless(inside & (abs(p.y) <= 90), wrapLongitude(p.x));
  }

  // At a fault the model jumps, and a strip along it is the image of no point. There the last estimate
  // stands, which is no further off than the jump.
  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    const Point<V> target{wrapLongitude(p.x), checkedLatitude(p.y), p.z};
    p = target;
    auto open = equal(p.y, p.y);
    for (int round = 0; round < kRounds && any(open); round++) {
      const Point<V> image = moved(p);
      const V dx = wrapLongitude(target.x - image.x), dy = target.y - image.y;
      p = {select(open, p.x + dx, p.x), select(open, p.y + dy, p.y),
           select(open, p.z + (target.z - image.z), p.z)};
      open = open & (abs(dx) + abs(dy) > kLastStep);
    }
    p.x = failUnless(extent_.holds(p) & (abs(p.y) <= 90), wrapLongitude(p.x));
  }

 private:
  // For each component: its first sub-grid, their number, its weight, whether it is along X, Y and Z, and its
  // box.
  static constexpr size_t kFields = 8;
  static constexpr int kRounds = 30;
  // Degrees, about a micrometre. The step is taken, so what is left is far less.
  static constexpr double kLastStep = 1e-11;

  // From west, south, east and north.
  struct Extent {
    double centreX, centreY, halfWidth, halfHeight;

    explicit Extent(std::span<const double> edges)
        : centreX(std::remainder((edges[0] + edges[2]) / 2, 360.0)),
          centreY((edges[1] + edges[3]) / 2),
          halfWidth((edges[2] - edges[0]) / 2 + kGridSlack),
          halfHeight((edges[3] - edges[1]) / 2 + kGridSlack) {}

    template <class V>
    GEOSHIFT_INLINE auto holds(const Point<V>& p) const {
      return (abs(wrapLongitude(wrapLongitude(p.x) - centreX)) <= halfWidth) &
             (abs(p.y - centreY) <= halfHeight);
    }
  };

  struct Component {
    GridLookup<3, 2> grid;
    double weight;
    bool isGeocentric;
    Extent extent;
  };

  template <class V>
  GEOSHIFT_NOINLINE Point<V> moved(const Point<V>& given) const {
    const Point<V> p{wrapLongitude(given.x), given.y, given.z};
    Point<V> local{0.0, 0.0, 0.0}, spatial{0.0, 0.0, 0.0};
    for (const Component& component : components_) {
      const auto inside = component.extent.holds(p);
      if (!any(inside)) continue;
      const auto shift = component.grid.at(p.x, p.y);
      const V weight = select(inside & (shift.outside <= kGridSlack), component.weight, 0);
      Point<V>& sum = component.isGeocentric ? spatial : local;
      sum = {mulAdd(shift.values[0], weight, sum.x), mulAdd(shift.values[1], weight, sum.y),
             mulAdd(shift.values[2], weight, sum.z)};
    }
    const V height = p.z + local.z;
    if (!inMetres_) return {p.x + local.x, p.y + local.y, height};
    if (needsAxes_ || throughSpace_) {
      const LocalAxes<V> axes(p.x, p.y);
      local.x = local.x + axes.eastOf(spatial);
      local.y = local.y + axes.northOf(spatial);
      if (throughSpace_) {
        const Point<V> d = axes.toGeocentric(local.x, local.y, V(0));
        Point<V> place{p.x, p.y, 0.0};
        ellipsoid_.forward(place);
        place = {place.x + d.x, place.y + d.y, place.z + d.z};
        ellipsoid_.inverse(place);
        return {place.x, place.y, height};
      }
    }
    const SinCos<V> phi = sinCosLatitude(p.y);
    const V squash = mulAdd(phi.sin * -e2_, phi.sin, 1),
            perMetre = sqrt(squash) * (kDegreesPerRadian / semiMajor_);
    return {p.x + local.x * perMetre / max(phi.cos, 1e-12),
            mulAdd(local.y * perMetre, squash * (1 / (1 - e2_)), p.y), height};
  }

  Geocentric ellipsoid_;
  double semiMajor_, e2_;
  bool inMetres_, throughSpace_, needsAxes_ = false;
  Extent extent_;
  std::vector<Component> components_;
};

}  // namespace geoshift::GEOSHIFT_TARGET
