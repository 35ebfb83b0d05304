// Compiles lists of steps into the engine's slots.
#include "addon/engine.h"

namespace geoshift::addon {
namespace {

constexpr size_t kMaxSteps = 65536, kMaxConstants = (kMaxDimension + 1) * (kMaxDimension + 1);

StepSpec readStep(const Napi::Object& step) {
  StepSpec spec;
  spec.kernel = step.Get("kernel").As<Napi::String>();
  spec.inverse = step.Get("inverse").ToBoolean();
  spec.offset = wholeNumber(step.Get("offset"), kMaxDimension);
  spec.sourceDimension = wholeNumber(step.Get("sourceDimension"), kMaxDimension);
  spec.targetDimension = wholeNumber(step.Get("targetDimension"), kMaxDimension);
  if (const Napi::Value grid = step.Get("grid"); !grid.IsUndefined()) spec.grid = unwrapGrid(grid);
  const View constants(step.Get("constants"));
  spec.require(constants.length <= kMaxConstants, "too many constants");
  spec.constants.assign(constants.doubles(0), constants.doubles(0) + constants.length);
  for (const double constant : spec.constants)
    spec.require(std::isfinite(constant), "a constant is not finite");
  return spec;
}

}  // namespace

Napi::Value compile(Engine& engine, const Call& call) {
  const size_t index = wholeNumber(call[0], kSlots - 1), dimension = wholeNumber(call[1]);
  const auto list = call[2].As<Napi::Array>();
  const uint32_t count = list.Length();
  if (count > kMaxSteps) throw std::range_error("a chain may have at most 65536 steps");
  std::vector<StepSpec> steps;
  Slot slot;
  for (uint32_t i = 0; i < count; i++) {
    steps.push_back(readStep(list.Get(i).As<Napi::Object>()));
    if (steps.back().grid) slot.grids.push_back(steps.back().grid.get());
  }
  slot.plan = std::make_shared<Plan>(engine.target, dimension, steps);
  engine.slots[index] = std::move(slot);
  return {};
}

Napi::Value clear(Engine& engine, const Call& /*call*/) {
  engine.slots.assign(kSlots, {});
  return {};
}

}  // namespace geoshift::addon
