// The globe as seen by a camera that does not point straight down: Snyder (1987), 23-5 to 23-7 and 23-14 to
// 23-17. The vertical view is turned by the azimuth γ into (right, ahead), and then cast onto a plane that is
// tilted by ω. With the camera's height H,
//
//   depth = ahead sin ω / H + cos ω,  x = right cos ω / depth,  y = ahead / depth
//
// Domain: what is within the horizon and in front of the camera.
#pragma once

#include "kernels/azimuthal/perspective.h"

namespace geoshift::GEOSHIFT_TARGET {

class TiltedPerspective {
 public:
  using Group = Modest;

  explicit TiltedPerspective(const Setup& setup)
      : vertical_(setup),
        azimuth_{sinDegrees(setup["azimuth"]), cosDegrees(setup["azimuth"])},
        cosTilt_(cosDegrees(setup["tilt"])),
        slope_(sinDegrees(setup["tilt"]) / setup["height"]) {}

  template <class V>
  GEOSHIFT_INLINE void forward(Point<V>& p) const {
    vertical_.forward(p);
    const V right = mulAdd(p.y, -azimuth_.sin, p.x * azimuth_.cos),
            ahead = mulAdd(p.y, azimuth_.cos, p.x * azimuth_.sin);
    const V depth = mulAdd(ahead, slope_, cosTilt_), scale = failUnless(depth > kEdgeSlack, 1 / depth);
    p.x = right * cosTilt_ * scale;
    p.y = ahead * scale;
  }

  template <class V>
  GEOSHIFT_INLINE void inverse(Point<V>& p) const {
    // This is cos ω / depth. It is negative for a line of sight that points into the sky.
    const V nearness = mulAdd(p.y, -slope_, 1), scale = failUnless(nearness > kEdgeSlack, 1 / nearness);
    const V right = p.x * scale, ahead = p.y * cosTilt_ * scale;
    p.x = mulAdd(ahead, azimuth_.sin, right * azimuth_.cos);
    p.y = mulAdd(right, -azimuth_.sin, ahead * azimuth_.cos);
    vertical_.inverse(p);
  }

 private:
  Perspective vertical_;
  SinCos<double> azimuth_;
  double cosTilt_;
  double slope_;  // sin ω / H
};

}  // namespace geoshift::GEOSHIFT_TARGET
