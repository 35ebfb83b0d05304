// The pipeline without Node, for the sanitizers: hostile numbers through every kernel, on several
// threads and every instruction set. Buffers are exactly as long as they need to be.
#include <cmath>
#include <cstdio>
#include <cstring>
#include <random>
#include <stdexcept>

#include "math/constants.h"
#include "pipeline/batch.h"
#include "simd/target.h"

namespace geoshift {
namespace {

void check(bool condition, const std::string& what) {
  if (!condition) throw std::runtime_error(what);
}

std::vector<double> numbers(size_t count, double reach, bool hostile) {
  constexpr double kHostile[] = {kNaN, kInfinity, -kInfinity, 0, 90, -90, 180, 1e308, -1e300, 5e-324, 1e15};
  std::mt19937_64 random(count);
  std::vector<double> values(count);
  for (double& value : values)
    value = hostile && random() % 97 == 0 ? kHostile[random() % std::size(kHostile)]
                                          : std::uniform_real_distribution<double>(-reach, reach)(random);
  return values;
}

std::vector<Constant> joined(std::vector<Constant> first, const std::vector<Constant>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// Each with its own constants.
std::vector<std::pair<const char*, std::vector<Constant>>> projections() {
  const std::vector<Constant> cone{{"firstParallel", {30}}, {"secondParallel", {50}}},
      truth{{"trueLatitude", {30}}};
  return {
      {"mercator", truth},
      {"transverse mercator", {}},
      {"oblique mercator", {{"azimuth", {30}}, {"gridAngle", {50}}, {"fromCentre", {1}}, {"mirrored", {1}}}},
      {"lambert conic", joined(cone, {{"turn", {1}}})},
      {"albers", cone},
      {"stereographic", truth},
      {"double stereographic", {}},
      {"azimuthal equal area", {}},
      {"orthographic", {{"azimuth", {20}}}},
      {"robinson", {}},
      {"mollweide", {}},
      {"winkel tripel", truth},
      {"van der grinten", {}},
      {"azimuthal equidistant", {}},
      {"gnomonic", {}},
      {"homolosine", {{"lobes", {1}}, {"join", {40}}, {"drop", {0}}}},
      {"cassini", {}},
      {"spherical cassini", {}},
      {"polyconic", {}}};
}

std::vector<StepSpec> everyStep() {
  auto grid =
      std::make_shared<Grid>(Grid{{{-40, -40, 20, 20, 5, 5, 0, 1}, {-20, -20, 10, 10, 3, 3, 25, 0, true}},
                                  std::vector<float>(68 + Grid::kPadding, 2.5F)});
  const std::vector<Constant> earth{{"semiMajor", {50}}, {"flattening", {0.003}}},
      line{{"degree", {1}},       {"offsets", {0, 0}},   {"preScales", {1, 1}}, {"postScales", {1, 1}},
           {"xTerms", {0, 2, 1}}, {"yTerms", {0, 1, 2}}, {"refined", {0}}};
  std::vector<StepSpec> steps{
      {"matrix", false, 0, 2, 3, {{"elements", numbers(12, 2, false)}}, nullptr},
      {"molodenski", false, 0, 3, 2,
       joined(earth, {{"semiMajorChange", {1e-3}},
                      {"flatteningChange", {1e-5}},
                      {"dx", {1e-3}},
                      {"dy", {2e-3}},
                      {"dz", {3e-3}}}),
       nullptr},
      {"longitude rotation", false, 0, 2, 2, {{"offset", {2.5}}}, nullptr},
  };
  const auto frame = joined(earth, {{"centralMeridian", {9}},
                                    {"originLatitude", {40}},
                                    {"scale", {0.99}},
                                    {"falseEasting", {1}},
                                    {"falseNorthing", {2}},
                                    {"over", {0}},
                                    {"mirror", {1}},
                                    {"anchored", {1}}});
  for (const bool inverse : {false, true}) {
    steps.push_back({"grid", inverse, 0, 2, 2, {}, grid});
    steps.push_back({"geocentric", inverse, 0, 3, 3, earth, nullptr});
    steps.push_back({"exponential", inverse, 0, 1, 1, {{"base", {10}}, {"scale", {2}}}, nullptr});
    steps.push_back({"warp", inverse, 0, 2, 2, line, nullptr});
    for (const auto& [name, own] : projections())
      steps.push_back({name, inverse, 0, 2, 2, joined(frame, own), nullptr});
  }
  return steps;
}

Array arrayOf(std::vector<double>& values) { return {reinterpret_cast<std::byte*>(values.data()), false}; }

void testStep(const Target& target, const StepSpec& step, ThreadPool& pool) {
  const Plan plan(target, step.sourceDimension, {&step, 1});
  for (const size_t count : {1, 7, 33, 129, 70001}) {
    std::vector<double> source = numbers(count * step.sourceDimension, 95, true),
                        alone(count * step.targetDimension), shared(alone.size());
    const Array from = arrayOf(source), first = arrayOf(alone), second = arrayOf(shared);
    const Outcome one = runBatch(plan, {{&from, 1}, {&first, 1}, count}, pool, 1),
                  many = runBatch(plan, {{&from, 1}, {&second, 1}, count}, pool, 4);
    check(one.failedCount == many.failedCount && one.firstIndex == many.firstIndex,
          step.kernel + ": threads change the failures");
    check(one.failedCount < count || count < 100, step.kernel + ": every point fails");
    for (size_t i = 0; i < alone.size(); i++) {
      check(std::isnan(alone[i]) ? std::isnan(shared[i]) : alone[i] == shared[i] && std::isfinite(alone[i]),
            step.kernel + ": threads change a result, or it is infinite");
    }
  }
}

void testLinearAlgebra(const Target& target) {
  for (const size_t size : {1, 2, 5, 32, 33, 70}) {
    std::vector<double> matrix = numbers(size * size, 1, false), inverse(matrix.size()),
                        product(matrix.size()), order(size), solution(size);
    check(target.invert(matrix.data(), inverse.data(), size), "a random matrix is singular");
    target.multiply(matrix.data(), inverse.data(), product.data(), size, size, size);
    for (size_t i = 0; i < product.size(); i++)
      check(std::fabs(product[i] - (i % (size + 1) == 0 ? 1 : 0)) < 1e-9, "the inverse is wrong");
    check(target.decompose(inverse.data(), order.data(), size) != 0, "an inverse has no LU");
    std::vector<double> columns = numbers((size + 3) * (size + 1), 1, false);
    check(target.leastSquares(columns.data(), size + 3, size, 1, solution.data()),
          "random columns are dependent");
  }
}

}  // namespace
}  // namespace geoshift

int main() try {
  geoshift::ThreadPool pool;
  for (const geoshift::Target* target : geoshift::availableTargets()) {
    for (const geoshift::StepSpec& step : geoshift::everyStep()) geoshift::testStep(*target, step, pool);
    geoshift::testLinearAlgebra(*target);
    std::printf("%s: the engine passes\n", target->name);
  }
} catch (const std::exception& error) {
  std::printf("failed: %s\n", error.what());
  return 1;
}
