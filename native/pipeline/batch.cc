#include "pipeline/batch.h"

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "simd/target.h"

namespace geoshift {
namespace {

// About 30 µs of work: enough to repay waking a thread, and small enough to balance the load.
constexpr size_t kSharePoints = 16384;

struct Extent {
  uintptr_t start;
  size_t pointSize, count;

  Extent(std::span<const Array> side, size_t index, size_t dimension, size_t points)
      : start(reinterpret_cast<uintptr_t>(side[index].data)),
        pointSize(side[index].elementSize() * (side.size() == 1 ? dimension : 1)),
        count(points) {}
  size_t size() const { return pointSize * count; }
  bool meets(const Extent& other) const {
    return start < other.start + other.size() && other.start < start + size();
  }
};

// A tile is read whole before it is written, so arrays that match point for point are safe.
bool overlapsUnevenly(const Plan& plan, const Batch& batch) {
  bool uneven = false;
  for (size_t t = 0; t < batch.target.size(); t++) {
    const Extent target(batch.target, t, plan.out.size(), batch.count);
    for (size_t other = 0; other < t; other++) {
      if (target.meets(Extent(batch.target, other, plan.out.size(), batch.count)))
        throw std::range_error("the output columns overlap one another");
    }
    for (size_t s = 0; s < batch.source.size(); s++) {
      const Extent source(batch.source, s, plan.in.size(), batch.count);
      uneven |=
          source.meets(target) && (source.start != target.start || source.pointSize != target.pointSize);
    }
  }
  return uneven;
}

Outcome runShared(const Plan& plan, const Batch& batch, ThreadPool& pool, size_t threads) {
  return runInPieces(pool, std::min(threads, batch.count / (2 * kSharePoints)), batch.count, kSharePoints,
                     [&](size_t begin, size_t end, Outcome& outcome) {
                       plan.target.runRange(plan, batch, begin, end, outcome);
                     });
}

}  // namespace

Outcome runBatch(const Plan& plan, const Batch& batch, ThreadPool& pool, size_t threads) {
  if (!overlapsUnevenly(plan, batch)) return runShared(plan, batch, pool, threads);
  std::vector<std::vector<std::byte>> copies;
  std::vector<Array> source;
  for (size_t s = 0; s < batch.source.size(); s++) {
    const Array& array = batch.source[s];
    copies.emplace_back(array.data, array.data + Extent(batch.source, s, plan.in.size(), batch.count).size());
    source.push_back({copies.back().data(), array.single});
  }
  return runShared(plan, {source, batch.target, batch.count}, pool, threads);
}

}  // namespace geoshift
