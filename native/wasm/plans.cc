// Compiles lists of steps into slots, and runs them.
#include <algorithm>
#include <cmath>

#include "pipeline/slots.h"
#include "wasm/door.h"

namespace geoshift::wasm {
namespace {

std::vector<Slot> slots(kSlots);
alignas(16) double scratch[kScratchSize];

// Reads what writeSteps in lib/host/wasm/plans.ts wrote.
class StepReader {
 public:
  explicit StepReader(Arguments& in) : in_(in) {}

  std::vector<StepSpec> read(size_t depth = 0) {
    std::vector<StepSpec> steps(take());
    for (StepSpec& spec : steps) readStep(spec, depth);
    return steps;
  }

  std::vector<const Grid*> grids;

 private:
  size_t take() {
    const size_t count = in_.whole(INT32_MAX);
    if ((total_ += count) > kMaxSteps) throw std::range_error("a chain may have at most 65536 steps");
    return count;
  }

  void readConstants(StepSpec& spec) {
    for (size_t count = in_.whole(); count > 0; count--) {
      std::string name = in_.text();
      const std::span<const double> values = in_.list();
      for (const double value : values) spec.require(std::isfinite(value), "a constant is not finite");
      spec.constants.push_back({std::move(name), {values.begin(), values.end()}});
    }
  }

  Branch readBranch() {
    return {{in_.number(), in_.number(), in_.number(), in_.number()},
            actionNamed(in_.text()),
            in_.whole(kMaxSteps),
            in_.whole(kMaxSteps),
            in_.flag(),
            in_.whole(kMaxSteps)};
  }

  void readStep(StepSpec& spec, size_t depth) {
    spec.kernel = in_.text();
    spec.inverse = in_.flag();
    spec.offset = in_.whole(kMaxDimension);
    spec.sourceDimension = in_.whole(kMaxDimension);
    spec.targetDimension = in_.whole(kMaxDimension);
    if (const GridHandle* grid = in_.address<const GridHandle>()) {
      spec.grid = *grid;
      grids.push_back(grid->get());
    }
    readConstants(spec);
    if (!in_.flag()) return;
    spec.require(depth < kMaxChoiceDepth, "choices and approximations may nest only three deep");
    for (size_t count = take(); count > 0; count--) spec.branches.push_back(readBranch());
    for (size_t count = take(); count > 0; count--) spec.routes.push_back({read(depth + 1), in_.flag()});
  }

  Arguments& in_;
  size_t total_ = 0;
};

void compile(Arguments& in) {
  const size_t index = in.whole(kSlots - 1), dimension = in.whole();
  StepReader reader(in);
  auto plan = std::make_shared<Plan>(target(), dimension, reader.read());
  for (const double bits : in.list()) plan->spared.push_back(wholeNumber(bits, INT32_MAX));
  plan->carried = in.whole(std::min(plan->in.size(), plan->out.size()) - 1);
  give(plan->in.size(), plan->out.size());
  slots[index] = {std::move(plan), std::move(reader.grids)};
}

void clear(Arguments& /*in*/) { slots.assign(kSlots, {}); }

std::vector<Array> readArrays(Arguments& in) {
  std::vector<Array> arrays(in.whole(kMaxDimension));
  for (Array& array : arrays) array = {in.address<std::byte>(), in.flag()};
  return arrays;
}

void run(Arguments& in) {
  const size_t count = in.whole();
  const Plan& plan = planIn(in.whole());
  const std::vector<Array> source = readArrays(in), destination = readArrays(in);
  Outcome outcome;
  plan.target.runRange(plan, {source, destination, count}, 0, count, outcome);
  giveOutcome(outcome);
}

void runScratch(Arguments& /*in*/) {
  const Plan& plan = planIn(wholeNumber(scratch[kScratchSlot], kSlots));
  const size_t count =
      wholeNumber(scratch[kScratchCount], kMaxDimension / std::max(plan.in.size(), plan.out.size()));
  giveOutcome(runInScratch(plan, scratch, count));
}

}  // namespace

const Plan& planIn(size_t slot) {
  if (slot >= kSlots || !slots[slot].plan) throw std::range_error("the slot holds no plan");
  return *slots[slot].plan;
}

void giveOutcome(const Outcome& outcome) {
  if (outcome.isEmpty()) return;
  give(outcome.failedCount, outcome.firstIndex, outcome.firstCause);
  giveList(outcome.firstPoint);
  giveList(outcome.visits);
  giveList(outcome.wanted);
  give(2 * outcome.unfinished.size());
  for (const Range& range : outcome.unfinished) give(range.begin, range.end);
}

void forgetPlansOf(const Grid* grid) { emptySlotsOf(slots, grid); }

extern "C" {
__attribute__((export_name("scratch"))) double* geoshift_scratch() { return scratch; }

// The short way for one ordinary point in the scratch array. If it says no, runScratch has the reason.
__attribute__((export_name("runOne"))) bool geoshift_runOne(size_t slot) noexcept {
  try {
    return planIn(slot).runOne(scratch + kScratchSource, scratch + kScratchTarget);
  } catch (const std::exception&) {
    return false;
  }
}
}

}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(compile)
GEOSHIFT_EXPORT(clear)
GEOSHIFT_EXPORT(run)
GEOSHIFT_EXPORT(runScratch)
