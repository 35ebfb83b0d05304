// Hands parsed grids to JavaScript as tagged objects that own them.
#include <algorithm>

#include "addon/engine.h"

namespace geoshift::addon {
namespace {

constexpr napi_type_tag kGridTag = {0x67656f7368696674, 0x3d8c51e2a7b94f06};

struct Owner {
  std::shared_ptr<const Grid> grid;
  std::weak_ptr<Engine> engine;

  int64_t size() const { return static_cast<int64_t>(grid->shifts.capacity() * sizeof(float)); }
};

void finalize(napi_env env, void* data, void* /*hint*/) {
  const std::unique_ptr<Owner> owner(static_cast<Owner*>(data));
  if (const auto engine = owner->engine.lock()) emptySlotsOf(engine->slots, owner->grid.get());
  int64_t total = 0;
  napi_adjust_external_memory(env, -owner->size(), &total);
}

Napi::Value wrap(Engine& engine, Napi::Env env, Grid grid) {
  auto owner =
      std::make_unique<Owner>(Owner{std::make_shared<Grid>(std::move(grid)), engine.weak_from_this()});
  Napi::Object object = Napi::Object::New(env);
  Napi::Array extents = Napi::Array::New(env);
  for (const SubGrid& part : owner->grid->subGrids) {
    if (part.nested) continue;
    Napi::Array extent = Napi::Array::New(env);
    for (const double edge : {part.west, part.south, part.east(), part.north()})
      extent.Set(extent.Length(), edge);
    extents.Set(extents.Length(), extent);
  }
  object.Set("extents", extents);
  object.Set("isContinuous", owner->grid->subGrids.size() == 1 && !owner->grid->hasGaps);
  if (napi_wrap(env, object, owner.get(), finalize, nullptr, nullptr) != napi_ok) throw Napi::Error::New(env);
  Napi::MemoryManagement::AdjustExternalMemory(env, owner.release()->size());
  object.TypeTag(&kGridTag);
  return object;
}

}  // namespace

Napi::Value isGridSmooth(Engine& /*engine*/, const Call& call) {
  const auto edge = [&](size_t index) { return call[index].As<Napi::Number>().DoubleValue(); };
  return Napi::Boolean::New(call.Env(), unwrapGrid(call[0])->isSmoothIn(edge(1), edge(2), edge(3), edge(4)));
}

std::shared_ptr<const Grid> unwrapGrid(const Napi::Value& value) {
  void* data = nullptr;
  if (!value.IsObject() || !value.As<Napi::Object>().CheckTypeTag(&kGridTag) ||
      napi_unwrap(value.Env(), value, &data) != napi_ok)
    throw Napi::TypeError::New(value.Env(), "expected a grid");
  return static_cast<Owner*>(data)->grid;
}

Napi::Value loadNadcon(Engine& engine, const Call& call) {
  const auto file = [&](size_t at) {
    return NadconFile{call[at].As<Napi::String>(), View(call[at + 1]).bytes(), call[at + 2].ToBoolean()};
  };
  return wrap(engine, call.Env(), readNadcon(file(0), file(3)));
}

Napi::Value loadNodes(Engine& engine, const Call& call) {
  const auto list = call[0].As<Napi::Array>();
  std::vector<SubGrid> frames;
  std::vector<size_t> parents;
  for (uint32_t i = 0, count = wholeNumber(list.Length(), kMaxSubGrids); i < count; i++) {
    const auto frame = list.Get(i).As<Napi::Object>();
    const auto real = [&](const char* name) { return frame.Get(name).As<Napi::Number>().DoubleValue(); };
    frames.push_back({real("west"), real("south"), real("stepX"), real("stepY"),
                      wholeNumber(frame.Get("columns")), wholeNumber(frame.Get("rows"))});
    const Napi::Value parent = frame.Get("parent");
    parents.push_back(parent.IsUndefined() ? kNoParent : wholeNumber(parent));
  }
  const size_t channels = wholeNumber(call[1]);
  return wrap(engine, call.Env(),
              makeGrid(frames, parents, channels, View(call[2]).as<const float>(napi_float32_array, 0)));
}

Napi::Value maskZeros(Engine& engine, const Call& call) {
  std::optional<Grid> masked = withoutZeros(*unwrapGrid(call[0]));
  return masked ? wrap(engine, call.Env(), std::move(*masked)) : call.Env().Undefined();
}

Napi::Value loadNtv2(Engine& engine, const Call& call) {
  return wrap(engine, call.Env(), readNtv2(call[0].As<Napi::String>(), View(call[1]).bytes()));
}

}  // namespace geoshift::addon
