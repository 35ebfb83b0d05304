// The vector maths against long double, for the instruction set that GEOSHIFT_REGISTER_BITS names.
// clang-format off
#include <cstdio>
#include <random>
#include "simd/begin_target.h"
#include "math/exponential.h"
#include "math/trigonometry.h"
// clang-format on

namespace geoshift::GEOSHIFT_TARGET {

enum class Function { sine, cosine, latitudeSine, arctangent, degrees, logarithm, power, excess };

inline double evaluate(Function function, double a, double b) {
  const Narrow x = a, y = b;
  switch (function) {
    case Function::sine:
      return sinCosDegrees(x).sin.first();
    case Function::cosine:
      return sinCosDegrees(x).cos.first();
    case Function::latitudeSine:
      return sinCosLatitude(x).sin.first();
    case Function::arctangent:
      return atan2Radians(x, y).first();
    case Function::degrees:
      return atan2Degrees(x, y).first();
    case Function::logarithm:
      return log(x).first();
    case Function::power:
      return exp(x).first();
    case Function::excess:
      return expm1(x).first();
  }
  return kNaN;
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"

namespace {

using geoshift::GEOSHIFT_TARGET::Function;
constexpr long double kHalfTurn = 3.14159265358979323846264338327950288L;

long double sine(long double degrees) {
  const long double turn = std::remainder(degrees, 360.0L);
  return std::sin((std::fabs(turn) > 90 ? std::copysign(180.0L, turn) - turn : turn) * kHalfTurn / 180);
}

struct Case {
  const char* name;
  Function function;
  long double (*exact)(long double, long double);
  double reach, allowed;
};

constexpr Case kCases[] = {
    {"sin", Function::sine, [](long double x, long double) { return sine(x); }, 1e4, 2},
    {"cos", Function::cosine,
     [](long double x, long double) { return sine(90 - std::fabs(std::remainder(x, 360.0L))); }, 1e4, 2},
    {"sin of latitude", Function::latitudeSine, [](long double x, long double) { return sine(x); }, 90, 2},
    {"atan2", Function::arctangent, [](long double y, long double x) { return std::atan2(y, x); }, 1e7, 3},
    {"atan2 in degrees", Function::degrees,
     [](long double y, long double x) { return std::atan2(y, x) * 180 / kHalfTurn; }, 1e7, 4},
    {"log", Function::logarithm, [](long double x, long double) { return std::log(x); }, 740, 3},
    {"exp", Function::power, [](long double x, long double) { return std::exp(x); }, 700, 2},
    {"expm1", Function::excess, [](long double x, long double) { return std::expm1(x); }, 700, 3},
};

}  // namespace

int main() {
  if (std::numeric_limits<long double>::digits <= 53)
    return std::puts("skipped: long double is no wider than double") < 0;
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform(-1, 1);
  bool passed = true;
  std::printf("%s, worst ULP:", geoshift::GEOSHIFT_TARGET::reg::kName);
  for (const Case& each : kCases) {
    double worst = 0;
    for (int i = 0; i < 500000; i++) {
      // Every size of argument, from the whole reach down to a trillionth of it.
      const double size = std::ldexp(each.reach, -(i % 40)), b = uniform(random) * size;
      const double a =
          each.function == Function::logarithm ? std::exp(std::min(700.0, b)) : uniform(random) * size;
      const long double exact = each.exact(a, b);
      const auto error = static_cast<double>(std::fabs(evaluate(each.function, a, b) - exact));
      const double ulps = exact == 0 ? error : std::ldexp(error, 52 - std::ilogb(static_cast<double>(exact)));
      if (!(ulps <= worst)) worst = std::isnan(ulps) ? 1e300 : ulps;
    }
    std::printf(" %s %.2f%s;", each.name, worst, worst <= each.allowed ? "" : " (too large)");
    passed &= worst <= each.allowed;
  }
  std::puts("");
  return passed ? 0 : 1;
}
