// The addon's entry point. Each thread that loads it has its own state, freed when that thread ends.
#include "addon/engine.h"

namespace geoshift::addon {
namespace {

struct State {
  ThreadPool pool;
  std::vector<std::shared_ptr<Engine>> engines;
};

template <Napi::Value (*Function)(Engine&, const Call&)>
napi_value bound(napi_env env, napi_callback_info info) {
  return guarded(env, [&]() -> napi_value {
    const Call call(env, info);
    return Function(*static_cast<Engine*>(call.Data()), call);
  });
}

void define(Napi::Object object, const char* name, napi_callback callback, void* data) {
  napi_value function = nullptr;
  if (napi_create_function(object.Env(), name, NAPI_AUTO_LENGTH, callback, data, &function) != napi_ok)
    throw Napi::Error::New(object.Env());
  object.Set(name, function);
}

Napi::Value createEngine(const Call& call) {
  const Napi::Env env = call.Env();
  State& state = *static_cast<State*>(call.Data());
  const Target& target = chooseTarget(call[0].As<Napi::String>().Utf8Value());
  Napi::Float64Array scratch = Napi::Float64Array::New(env, kScratchSize);
  // Never released: the engine keeps a pointer into it for as long as the thread lives.
  Napi::Persistent(scratch).SuppressDestruct();
  Engine* engine =
      state.engines.emplace_back(std::make_shared<Engine>(target, state.pool, scratch.Data())).get();

  Napi::Object result = Napi::Object::New(env);
  Napi::Array available = Napi::Array::New(env);
  for (const Target* each : availableTargets()) available.Set(available.Length(), each->name);
  result.Set("simd", target.name);
  result.Set("available", available);
  result.Set("scratch", scratch);
  define(result, "compile", bound<compile>, engine);
  define(result, "clear", bound<clear>, engine);
  define(result, "run", bound<run>, engine);
  define(result, "runScratch", runScratch, engine);
  define(result, "preferHugePages", bound<preferHugePages>, engine);
  define(result, "distance", bound<distance>, engine);
  define(result, "start", bound<start>, engine);
  define(result, "loadNadcon", bound<loadNadcon>, engine);
  define(result, "loadNodes", bound<loadNodes>, engine);
  define(result, "loadNtv2", bound<loadNtv2>, engine);
  define(result, "maskZeros", bound<maskZeros>, engine);
  define(result, "isGridSmooth", bound<isGridSmooth>, engine);
  define(result, "surveyWkb", bound<surveyWkb>, engine);
  define(result, "rewriteWkb", bound<rewriteWkb>, engine);
  define(result, "countBreaks", bound<countBreaks>, engine);
  define(result, "splitRow", bound<splitRow>, engine);
  define(result, "scanRows", bound<scanRows>, engine);
  define(result, "writeRows", bound<writeRows>, engine);
  define(result, "scanWktRows", bound<scanWktRows>, engine);
  define(result, "writeWktRows", bound<writeWktRows>, engine);
  define(result, "skimJson", bound<skimJson>, engine);
  define(result, "scanItems", bound<scanItems>, engine);
  define(result, "writeItems", bound<writeItems>, engine);
  define(result, "warp", bound<warp>, engine);
  define(result, "startWarp", bound<startWarp>, engine);
  define(result, "runRecords", bound<runRecords>, engine);
  define(result, "readRecords", bound<readRecords>, engine);
  define(result, "writeRecords", bound<writeRecords>, engine);
  define(result, "multiply", bound<multiply>, engine);
  define(result, "invert", bound<invert>, engine);
  define(result, "decompose", bound<decompose>, engine);
  define(result, "leastSquares", bound<leastSquares>, engine);
  return result;
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  auto* state = new State;
  env.SetInstanceData(state);
  define(
      exports, "createEngine",
      [](napi_env raw, napi_callback_info info) {
        return guarded(raw, [&]() -> napi_value { return createEngine(Call(raw, info)); });
      },
      state);
  return exports;
}

}  // namespace

NODE_API_MODULE(geoshift, initialize)

}  // namespace geoshift::addon
