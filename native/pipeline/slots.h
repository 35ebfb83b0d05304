// Where an engine keeps its plans and a few points, behind either door.
#pragma once

#include <algorithm>
#include <stdexcept>

#include "pipeline/plan.h"
#include "simd/target.h"

namespace geoshift {

// Plans live in a table of fixed size that JavaScript reuses. Finalizers run only between turns of
// the event loop, so with one for each plan a long loop would grow without bound.
inline constexpr size_t kSlots = 4096;

// Places in the scratch array, through which single points and very small batches pass.
inline constexpr size_t kScratchSlot = 0, kScratchCount = 1, kScratchSource = 8,
                        kScratchTarget = kScratchSource + kMaxDimension,
                        kScratchSize = kScratchTarget + kMaxDimension;

// The most steps, branches and routes in one plan.
inline constexpr size_t kMaxSteps = 65536;
// Each level of choices holds a tile on the stack, and some threads have only 128 KB.
inline constexpr size_t kMaxChoiceDepth = 3;

struct Slot {
  std::shared_ptr<const Plan> plan;
  std::vector<const Grid*> grids;
};

// For a grid that no transform uses any more. Its plans may still be waiting for their slots to be reused.
inline void emptySlotsOf(std::span<Slot> slots, const Grid* grid) {
  for (Slot& slot : slots) {
    if (std::find(slot.grids.begin(), slot.grids.end(), grid) != slot.grids.end()) slot = {};
  }
}

inline Outcome runInScratch(const Plan& plan, double* scratch, size_t count) {
  const Array source{reinterpret_cast<std::byte*>(scratch + kScratchSource), false},
      target{reinterpret_cast<std::byte*>(scratch + kScratchTarget), false};
  Outcome outcome;
  plan.target.runRange(plan, {{&source, 1}, {&target, 1}, count}, 0, count, outcome);
  return outcome;
}

inline Branch::Action actionNamed(const std::string& name) {
  if (name == "run") return Branch::Action::kRun;
  if (name == "pass") return Branch::Action::kPass;
  if (name == "refuse") return Branch::Action::kRefuse;
  if (name == "wait") return Branch::Action::kWait;
  throw std::range_error("a branch has no such action");
}

}  // namespace geoshift
