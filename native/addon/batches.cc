// Runs batches while JavaScript waits.
#ifdef __linux__
#include <sys/mman.h>
#endif

#include "addon/engine.h"
#include "pipeline/batch.h"

namespace geoshift::addon {
namespace {

constexpr size_t kMaxThreads = 1024;

std::vector<Napi::Value> listOf(const Napi::Value& side) {
  if (side.IsTypedArray()) return {side};
  const auto list = side.As<Napi::Array>();
  std::vector<Napi::Value> values(wholeNumber(list.Length(), kMaxDimension));
  for (uint32_t i = 0; i < values.size(); i++) values[i] = list.Get(i);
  return values;
}

std::vector<Array> arraysOf(const std::vector<Napi::Value>& values, size_t offset, size_t count,
                            size_t dimension) {
  if (values.size() != 1 && values.size() != dimension)
    throw std::range_error("expected one array, or one for each ordinate");
  std::vector<Array> arrays;
  arrays.reserve(values.size());
  for (const Napi::Value& value : values)
    arrays.push_back(View(value).ordinates(offset, count * dimension / values.size()));
  return arrays;
}

template <class T>
Napi::Array numberList(Napi::Env env, const std::vector<T>& values) {
  Napi::Array list = Napi::Array::New(env);
  for (uint32_t i = 0; i < values.size(); i++) list.Set(i, static_cast<double>(values[i]));
  return list;
}

}  // namespace

Napi::Value describe(Napi::Env env, const Outcome& outcome) {
  if (outcome.isEmpty()) return env.Undefined();
  std::vector<size_t> unfinished;
  for (const Range& range : outcome.unfinished) unfinished.insert(unfinished.end(), {range.begin, range.end});
  Napi::Object result = Napi::Object::New(env);
  result.Set("count", static_cast<double>(outcome.failedCount));
  result.Set("index", static_cast<double>(outcome.firstIndex));
  result.Set("cause", static_cast<double>(outcome.firstCause));
  result.Set("point", numberList(env, outcome.firstPoint));
  // Left out where there is no choice, to keep a failed point cheap.
  if (outcome.visits.empty() && outcome.wanted.empty()) return result;
  result.Set("visits", numberList(env, outcome.visits));
  result.Set("wanted", numberList(env, outcome.wanted));
  result.Set("unfinished", numberList(env, unfinished));
  return result;
}

Napi::Value run(Engine& engine, const Call& call) {
  const std::vector<Napi::Value> sources = listOf(call[kSource]), targets = listOf(call[kTarget]);
  const size_t count = wholeNumber(call[kCount]), threads = wholeNumber(call[kThreads], kMaxThreads);
  const std::shared_ptr<const Plan> plan = engine.plan(wholeNumber(call[kSlot]));
  const std::vector<Array> source =
      arraysOf(sources, wholeNumber(call[kSourceOffset]), count, plan->in.size());
  const std::vector<Array> target =
      arraysOf(targets, wholeNumber(call[kTargetOffset]), count, plan->out.size());
  return describe(call.Env(), runBatch(*plan, {source, target, count}, engine.pool, threads));
}

// Takes no arguments and uses no wrapper, because the call itself is most of a single point's time.
napi_value runScratch(napi_env env, napi_callback_info info) {
  void* data = nullptr;
  napi_get_cb_info(env, info, nullptr, nullptr, nullptr, &data);
  const Engine& engine = *static_cast<Engine*>(data);
  return guarded(env, [&]() -> napi_value {
    double* scratch = engine.scratch;
    const Plan& plan = *engine.plan(wholeNumber(scratch[kScratchSlot], kSlots));
    if (scratch[kScratchCount] == 1 && plan.runOne(scratch + kScratchSource, scratch + kScratchTarget))
      return nullptr;
    const size_t count =
        wholeNumber(scratch[kScratchCount], kMaxDimension / std::max(plan.in.size(), plan.out.size()));
    const Outcome outcome = runInScratch(plan, scratch, count);
    return outcome.isEmpty() ? nullptr : static_cast<napi_value>(describe(env, outcome));
  });
}

// Faulting in fresh memory 4 KB at a time costs several times the arithmetic. The advice is only that, so a
// refusal does no harm.
Napi::Value preferHugePages(Engine& /*engine*/, const Call& call) {
  [[maybe_unused]] const auto bytes = View(call[0]).as<uint8_t>(napi_uint8_array, 0);
#ifdef MADV_HUGEPAGE
  // A multiple of every size of ordinary page.
  constexpr size_t kAlignment = 1 << 16;
  const size_t skipped = -reinterpret_cast<uintptr_t>(bytes.data()) % kAlignment;
  if (bytes.size() > skipped)
    madvise(bytes.data() + skipped, (bytes.size() - skipped) / kAlignment * kAlignment, MADV_HUGEPAGE);
#endif
  return {};
}

Napi::Value distance(Engine& /*engine*/, const Call& call) {
  const auto from = reinterpret_cast<intptr_t>(View(call[0]).data),
             to = reinterpret_cast<intptr_t>(View(call[1]).data);
  return Napi::Number::New(call.Env(), static_cast<double>(to - from));
}

}  // namespace geoshift::addon
