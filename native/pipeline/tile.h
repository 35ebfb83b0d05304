// Runs a plan over a range of points, a tile at a time, and keeps account of the points that fail.
#pragma once

#include "pipeline/point_set.h"

namespace geoshift::GEOSHIFT_TARGET {

// The first thing that went wrong with each point of a tile. Untouched while all is finite.
class Faults {
 public:
  GEOSHIFT_INLINE bool found() const { return found_; }
  GEOSHIFT_INLINE void reset() { found_ = false; }

  void excuse(const PointSet& points, size_t count) { points.fill(marks_, count, kSound); }

  void markBeyond(double limit, const double* column, size_t count, size_t cause) {
    start();
    for (size_t i = 0; i < count; i += reg::kWidth) {
      const Narrow mark = Narrow::load(marks_ + i);
      select(equal(mark, kSound) & !(abs(Narrow::load(column + i)) <= limit), static_cast<double>(cause),
             mark)
          .store(marks_ + i);
    }
  }

  void blank(double* column, size_t count) const {
    for (size_t i = 0; i < count; i += reg::kWidth)
      failUnless(equal(Narrow::load(marks_ + i), kSound), Narrow::load(column + i)).store(column + i);
  }

  // Must come before the tile is written, which may overwrite the source.
  void report(const Side& source, size_t first, size_t count, Outcome& outcome) const {
    size_t failed = 0;
    for (size_t i = 0; i < count; i++) failed += marks_[i] >= 0 ? 1 : 0;
    if (failed > 0 && outcome.failedCount == 0) {
      size_t i = 0;
      while (marks_[i] < 0) i++;
      outcome.firstIndex = first + i;
      outcome.firstCause = static_cast<size_t>(marks_[i]);
      outcome.firstPoint = source.point(first + i);
    }
    outcome.failedCount += failed;
  }

 private:
  static constexpr double kSound = -1;

  void start() {
    if (!found_) std::fill(marks_, marks_ + kTilePoints, kSound);
    found_ = true;
  }

  bool found_ = false;
  alignas(64) double marks_[kTilePoints];
};

// Ordinates that are missing but spare some results. They go through the plan as 0.
class Gaps {
 public:
  GEOSHIFT_INLINE void reset() { found_ = false; }

  void fill(const Plan& plan, double* tile, size_t count) {
    for (size_t d = 0; d < plan.spared.size(); d++) {
      if (plan.spared[d] == 0) continue;
      if (!found_) std::fill(spared_, spared_ + count, UINT32_MAX);
      found_ = true;
      double* column = tile + plan.in[d];
      for (size_t i = 0; i < count; i++) {
        if (column[i] == column[i]) continue;
        spared_[i] &= plan.spared[d];
        column[i] = 0;
      }
    }
  }

  GEOSHIFT_INLINE void restore(const Plan& plan, double* tile, size_t count) const {
    if (!found_) return;
    for (size_t d = 0; d < std::min<size_t>(plan.out.size() - plan.carried, 32); d++) {
      for (size_t i = 0; i < count; i++) {
        if ((spared_[i] >> d & 1) == 0) tile[plan.out[d] + i] = kNaN;
      }
    }
  }

 private:
  bool found_ = false;
  uint32_t spared_[kTilePoints];
};

// The points that have NaN, which outranks an infinite ordinate beside it. They take another point's
// ordinates, so that the steps meet nothing odd.
inline PointSet standInForMissing(std::span<const size_t> columns, double* tile, size_t count) {
  PointSet missing;
  for (const size_t column : columns) missing = missing | PointSet::notNumbers(tile + column, count);
  const PointSet present = PointSet::firstOf(count).without(missing);
  if (present.isEmpty()) return missing;
  for (const size_t column : columns) missing.put(tile + column, tile[column + present.first()]);
  return missing;
}

GEOSHIFT_INLINE bool staysWithin(double limit, const double* column, size_t count) {
  Narrow largest = 0.0;
  for (size_t i = 0; i < count; i += reg::kWidth) largest = max(abs(Narrow::load(column + i)), largest);
  return !any(largest > limit);
}

// Transforms the points from `begin` up to `end`, and adds their failures to the outcome. It stops
// at a tile that needs a branch that is not ready.
inline void runRange(const Plan& plan, const Batch& batch, size_t begin, size_t end, Outcome& outcome) {
  alignas(64) double stackTile[kStackTileSize];
  std::vector<double> heapTile(plan.tileSize > kStackTileSize ? plan.tileSize : 0);
  double* tile = heapTile.empty() ? stackTile : heapTile.data();
  const Side source(batch.source, plan.in), target(batch.target, plan.out);
  Faults faults;
  Gaps gaps;
  PointSet missing;

  const bool direct = plan.wholeStep != nullptr && source.isPackedDoubles() && target.isPackedDoubles();

  for (size_t first = begin; first < end; first += kTilePoints) {
    // A tile is then needed only around points that fail, and for the last few.
    if (direct && !faults.found() && missing.isEmpty() && end - first >= Wide::kSize)
      first += plan.wholeStep->runPacked(source.doubles(first), target.doubles(first), end - first);
    if (first == end) break;
    const size_t count = std::min(kTilePoints, end - first), padded = paddedCount(count);
    faults.reset();
    gaps.reset();
    missing = {};
    if (!source.read(first, count, tile)) {
      gaps.fill(plan, tile, padded);
      missing = standInForMissing(plan.checked(plan.in), tile, padded);
      for (const size_t column : plan.checked(plan.in)) {
        if (!staysWithin(DBL_MAX, tile + column, padded))
          faults.markBeyond(DBL_MAX, tile + column, padded, 0);
      }
    }

    const bool more = end - first > 8 * kTilePoints;
    const size_t next = more ? first + kTilePoints : first;
    const Lookahead ahead{source.address(next), target.address(next), source.stride(), target.stride()};
    Context context{more ? &ahead : batch.ahead, count, &outcome, {missing.words[0], missing.words[1]}};
    // A tile that must wait is run again, and its points must not be counted twice.
    const std::vector<size_t> visitsBefore = outcome.visits;
    size_t cause = 1;
    for (const Stage& stage : plan.stages) {
      if (!stage.step->run(tile, stage.in.data(), stage.out.data(), padded, context)) {
        if (context.waiting) {
          outcome.visits = visitsBefore;
          return outcome.unfinished.push_back({first, end});
        }
        for (const size_t column : stage.out) faults.markBeyond(DBL_MAX, tile + column, padded, cause);
      }
      context.ahead = nullptr;
      cause++;
    }

    for (size_t d = 0; d < plan.out.size() - plan.carried; d++) {
      if (target.isSingle(d) && !staysWithin(FLT_MAX, tile + plan.out[d], padded))
        faults.markBeyond(FLT_MAX, tile + plan.out[d], padded, cause);
    }
    if (faults.found()) {
      faults.excuse(missing, padded);
      faults.report(source, first, count, outcome);
      for (const size_t column : plan.checked(plan.out)) faults.blank(tile + column, padded);
    }
    for (const size_t column : plan.checked(plan.out)) missing.put(tile + column, kNaN);
    gaps.restore(plan, tile, count);
    target.write(first, count, tile);
  }
}

// The short way for one ordinary point. Returns false, having written nothing, when the point is
// missing or fails, or the plan is large; runRange then deals with it.
inline bool runPoint(const Plan& plan, const double* source, double* target) {
  if (plan.tileSize > kStackTileSize) return false;
  alignas(64) double tile[kStackTileSize];
  for (size_t d = 0; d < plan.in.size(); d++) {
    if (!(source[d] * 0 == 0)) return false;
    Narrow(source[d]).store(tile + plan.in[d]);
  }
  Context context{nullptr, 1, nullptr};
  for (const Stage& stage : plan.stages) {
    if (!stage.step->run(tile, stage.in.data(), stage.out.data(), reg::kWidth, context)) return false;
  }
  for (size_t d = 0; d < plan.out.size(); d++) target[d] = tile[plan.out[d]];
  return true;
}

}  // namespace geoshift::GEOSHIFT_TARGET
