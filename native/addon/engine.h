// The state behind one load of the library. types/addon.d.ts describes each function.
#pragma once

#include <memory>
#include <vector>

#include "addon/arguments.h"
#include "pipeline/slots.h"
#include "pipeline/thread_pool.h"
#include "simd/target.h"

namespace geoshift::addon {

struct Engine : std::enable_shared_from_this<Engine> {
  Engine(const Target& target, ThreadPool& pool, double* scratch)
      : target(target), pool(pool), scratch(scratch) {}

  const std::shared_ptr<const Plan>& plan(size_t slot) const {
    if (slot >= kSlots || !slots[slot].plan) throw std::range_error("the slot holds no plan");
    return slots[slot].plan;
  }

  const Target& target;
  ThreadPool& pool;
  double* scratch;
  std::vector<Slot> slots{kSlots};
  std::vector<std::vector<std::byte>> spare;  // for async.cc
};

using Call = Napi::CallbackInfo;

// The arguments of `run` and `start`, which differ only at the end.
enum BatchArgument : size_t {
  kSlot,
  kSource,
  kSourceOffset,
  kTarget,
  kTargetOffset,
  kCount,
  kThreads,
  kCallback = kThreads,
  kIsPrivate
};

// plans.cc
Napi::Value compile(Engine& engine, const Call& call);
Napi::Value clear(Engine& engine, const Call& call);
// batches.cc
Napi::Value run(Engine& engine, const Call& call);
Napi::Value preferHugePages(Engine& engine, const Call& call);
Napi::Value distance(Engine& engine, const Call& call);
napi_value runScratch(napi_env env, napi_callback_info info);
Napi::Value describe(Napi::Env env, const Outcome& outcome);
// async.cc
Napi::Value start(Engine& engine, const Call& call);
// grids.cc
Napi::Value loadNadcon(Engine& engine, const Call& call);
Napi::Value loadNodes(Engine& engine, const Call& call);
Napi::Value loadNtv2(Engine& engine, const Call& call);
Napi::Value maskZeros(Engine& engine, const Call& call);
Napi::Value isGridSmooth(Engine& engine, const Call& call);
std::shared_ptr<const Grid> unwrapGrid(const Napi::Value& value);
// wkb.cc
Napi::Value surveyWkb(Engine& engine, const Call& call);
Napi::Value rewriteWkb(Engine& engine, const Call& call);
// tables.cc
Napi::Value countBreaks(Engine& engine, const Call& call);
Napi::Value splitRow(Engine& engine, const Call& call);
Napi::Value scanRows(Engine& engine, const Call& call);
Napi::Value writeRows(Engine& engine, const Call& call);
Napi::Value scanWktRows(Engine& engine, const Call& call);
Napi::Value writeWktRows(Engine& engine, const Call& call);
// geojson.cc
Napi::Value skimJson(Engine& engine, const Call& call);
Napi::Value scanItems(Engine& engine, const Call& call);
Napi::Value writeItems(Engine& engine, const Call& call);
// rasters.cc
Napi::Value warp(Engine& engine, const Call& call);
Napi::Value startWarp(Engine& engine, const Call& call);
Napi::Value runRecords(Engine& engine, const Call& call);
Napi::Value readRecords(Engine& engine, const Call& call);
Napi::Value writeRecords(Engine& engine, const Call& call);
// matrices.cc
Napi::Value multiply(Engine& engine, const Call& call);
Napi::Value invert(Engine& engine, const Call& call);
Napi::Value decompose(Engine& engine, const Call& call);
Napi::Value leastSquares(Engine& engine, const Call& call);

}  // namespace geoshift::addon
