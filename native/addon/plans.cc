// Compiles lists of steps into the engine's slots.
#include "addon/engine.h"

namespace geoshift::addon {
namespace {

constexpr size_t kMaxNames = 64, kMaxTable = (kMaxDimension + 1) * (kMaxDimension + 1);

std::vector<double> numbersIn(const Napi::Value& value) {
  if (value.IsNumber()) return {value.As<Napi::Number>().DoubleValue()};
  const View table(value);
  if (table.length > kMaxTable) throw std::range_error("a table of constants is too large");
  return {table.doubles(0), table.doubles(0) + table.length};
}

void readConstants(const Napi::Object& constants, StepSpec& spec) {
  const Napi::Array names = constants.GetPropertyNames();
  const uint32_t count = names.Length();
  spec.require(count <= kMaxNames, "too many constants");
  for (uint32_t i = 0; i < count; i++) {
    const Napi::Value name = names.Get(i);
    spec.constants.push_back({name.As<Napi::String>(), numbersIn(constants.Get(name))});
    for (const double value : spec.constants.back().values)
      spec.require(std::isfinite(value), "a constant is not finite");
  }
}

Branch readBranch(const Napi::Object& branch) {
  const auto edge = [&](const char* name) { return branch.Get(name).As<Napi::Number>().DoubleValue(); };
  return {{edge("west"), edge("south"), edge("east"), edge("north")},
          actionNamed(branch.Get("action").As<Napi::String>()),
          wholeNumber(branch.Get("route"), kMaxSteps),
          wholeNumber(branch.Get("variant"), kMaxSteps),
          branch.Get("counted").ToBoolean(),
          wholeNumber(branch.Get("id"), kMaxSteps)};
}

// Reads a list of steps, with the routes of its choices.
class StepReader {
 public:
  std::vector<StepSpec> read(const Napi::Value& value, size_t depth = 0) {
    const auto list = value.As<Napi::Array>();
    std::vector<StepSpec> steps;
    for (uint32_t i = 0, count = take(list); i < count; i++)
      steps.push_back(readStep(list.Get(i).As<Napi::Object>(), depth));
    return steps;
  }

  std::vector<const Grid*> grids;

 private:
  uint32_t take(const Napi::Array& list) {
    const uint32_t count = list.Length();
    if ((total_ += count) > kMaxSteps) throw std::range_error("a chain may have at most 65536 steps");
    return count;
  }

  StepSpec readStep(const Napi::Object& step, size_t depth) {
    StepSpec spec;
    spec.kernel = step.Get("kernel").As<Napi::String>();
    spec.inverse = step.Get("inverse").ToBoolean();
    spec.offset = wholeNumber(step.Get("offset"), kMaxDimension);
    spec.sourceDimension = wholeNumber(step.Get("sourceDimension"), kMaxDimension);
    spec.targetDimension = wholeNumber(step.Get("targetDimension"), kMaxDimension);
    if (const Napi::Value grid = step.Get("grid"); !grid.IsUndefined()) {
      spec.grid = unwrapGrid(grid);
      grids.push_back(spec.grid.get());
    }
    readConstants(step.Get("constants").As<Napi::Object>(), spec);
    if (step.Get("routes").IsUndefined()) return spec;

    spec.require(depth < kMaxChoiceDepth, "choices and approximations may nest only three deep");
    const auto branches = step.Get("branches").As<Napi::Array>(),
               routes = step.Get("routes").As<Napi::Array>();
    for (uint32_t i = 0, count = take(branches); i < count; i++)
      spec.branches.push_back(readBranch(branches.Get(i).As<Napi::Object>()));
    for (uint32_t i = 0, count = take(routes); i < count; i++) {
      const auto route = routes.Get(i).As<Napi::Object>();
      spec.routes.push_back({read(route.Get("steps"), depth + 1), route.Get("shared").ToBoolean()});
    }
    return spec;
  }

  size_t total_ = 0;
};

}  // namespace

Napi::Value compile(Engine& engine, const Call& call) {
  const size_t index = wholeNumber(call[0], kSlots - 1), dimension = wholeNumber(call[1]);
  StepReader reader;
  const std::vector<StepSpec> steps = reader.read(call[2]);
  auto plan = std::make_shared<Plan>(engine.target, dimension, steps);
  if (!call[3].IsUndefined()) {
    const auto spared = call[3].As<Napi::Array>();
    for (uint32_t i = 0, count = wholeNumber(spared.Length(), std::min<size_t>(dimension, 31)); i < count;
         i++)
      plan->spared.push_back(static_cast<uint32_t>(wholeNumber(spared.Get(i), INT32_MAX)));
  }
  if (!call[4].IsUndefined())
    plan->carried = wholeNumber(call[4], std::min(plan->in.size(), plan->out.size()) - 1);
  engine.slots[index] = {std::move(plan), std::move(reader.grids)};
  return {};
}

Napi::Value clear(Engine& engine, const Call& /*call*/) {
  engine.slots.assign(kSlots, {});
  return {};
}

}  // namespace geoshift::addon
