// Rasters and records.
#include <mutex>

#include "addon/text.h"
#include "pipeline/batch.h"

namespace geoshift::addon {
namespace {

// The arguments of `warp` and `startWarp`, which differ only at the end.
enum : size_t { kMapping, kSettings, kSourcePlanes, kTargetPlanes, kLast };

raster::Plane planeOf(const Napi::Value& value) {
  return std::as_writable_bytes(View(value).as<uint8_t>(napi_uint8_array, 0));
}

std::vector<Napi::Value> planesIn(const Napi::Value& value) {
  const auto list = value.As<Napi::Array>();
  std::vector<Napi::Value> values(wholeNumber(list.Length(), raster::kMaxBands));
  for (uint32_t i = 0; i < values.size(); i++) values[i] = list.Get(i);
  return values;
}

// A job, with the plan that it points to.
struct Warp {
  static Warp from(Engine& engine, const Call& call) {
    // Reading a list may run JavaScript, so no view is taken until both are read.
    const std::vector<Napi::Value> lists[] = {planesIn(call[kSourcePlanes]), planesIn(call[kTargetPlanes])};
    std::vector<raster::Plane> planes[2];
    for (size_t side = 0; side < 2; side++)
      for (const Napi::Value& value : lists[side]) planes[side].push_back(planeOf(value));
    const auto plan = call[kMapping].IsNumber() ? engine.plan(wholeNumber(call[kMapping])) : nullptr;
    return {plan,
            {doublesOf(call[kSettings], 0), planes[0], planes[1], plan.get(),
             plan ? std::span<double>() : doublesOf(call[kMapping], 0)}};
  }

  std::shared_ptr<const Plan> plan;
  raster::Job job;
};

// The caller holds the arrays until it is called back, and lets no other code reach them.
class WarpWorker final : public Napi::AsyncWorker {
 public:
  WarpWorker(Engine& engine, const Call& call)
      : AsyncWorker(call[kLast].As<Napi::Function>(), "geoshift"),
        target_(engine.target),
        warp_(Warp::from(engine, call)) {
    for (const size_t side : {kSourcePlanes, kTargetPlanes})
      held_.push_back(Napi::Persistent(call[side].As<Napi::Object>()));
    if (!warp_.plan) throw std::range_error("a warp on another thread needs a plan");
  }

 private:
  void Execute() override { target_.warpCells(warp_.job, 0, warp_.job.cellCount(), outcome_); }
  void OnOK() override { Callback().Call({Env().Undefined(), describe(Env(), outcome_)}); }

  const Target& target_;
  Warp warp_;
  std::vector<Napi::ObjectReference> held_;
  Outcome outcome_;
};

// The functions for records share their first three arguments.
enum : size_t { kRecords, kLayout, kRecordCount, kColumns, kTally };
enum : size_t { kTargetRecords = kColumns, kTargetLayout = kTally + 1, kRecordsPlan, kRecordsThreads };

raster::Records recordsIn(const Call& call, size_t bytes = kRecords, size_t layout = kLayout) {
  return {planeOf(call[bytes]), doublesOf(call[layout], 0), wholeNumber(call[kRecordCount])};
}

double* columnsIn(const Call& call, const raster::Records& records) {
  raster::checkColumns(records, doublesOf(call[kColumns], 0));
  return doublesOf(call[kColumns], 0).data();
}

}  // namespace

Napi::Value warp(Engine& engine, const Call& call) {
  // About 200 µs of work, which repays waking a thread.
  constexpr size_t kCellsAtOnce = 8;
  const size_t threads = wholeNumber(call[kLast], 1024);
  const Warp given = Warp::from(engine, call);
  const size_t cells = given.job.cellCount();
  const auto work = [&](size_t first, size_t last, Outcome& outcome) {
    engine.target.warpCells(given.job, first, last, outcome);
  };
  return describe(call.Env(), runInPieces(engine.pool, std::min(threads, cells / kCellsAtOnce), cells,
                                          kCellsAtOnce, work));
}

Napi::Value startWarp(Engine& engine, const Call& call) {
  if (!call[kLast].IsFunction()) throw Napi::TypeError::New(call.Env(), "expected a function");
  auto worker = std::make_unique<WarpWorker>(engine, call);
  worker->Queue();
  static_cast<void>(worker.release());  // It deletes itself when it is done.
  return {};
}

Napi::Value runRecords(Engine& engine, const Call& call) {
  // About 100 µs of work, which repays waking a thread.
  constexpr size_t kRecordsAtOnce = 16384;
  const auto plan = engine.plan(wholeNumber(call[kRecordsPlan]));
  const raster::RecordJob job(*plan, recordsIn(call), recordsIn(call, kTargetRecords, kTargetLayout));
  raster::RecordTally& tally = raster::RecordTally::in(doublesOf(call[kTally], 0));
  const size_t count = job.source.count,
               threads = std::min(wholeNumber(call[kRecordsThreads], 1024), count / kRecordsAtOnce);
  const raster::RecordTally start{tally.lower, tally.upper, 0};
  std::mutex mutex;
  const auto work = [&](size_t begin, size_t end, Outcome& outcome) {
    raster::RecordTally own = start;
    engine.target.runRecords(job, begin, end, own, outcome);
    const std::lock_guard lock(mutex);
    tally.merge(own);
  };
  return describe(call.Env(), runInPieces(engine.pool, threads, count, kRecordsAtOnce, work));
}

Napi::Value readRecords(Engine& engine, const Call& call) {
  const raster::Records records = recordsIn(call);
  engine.target.readRecords(records, columnsIn(call, records));
  return {};
}

Napi::Value writeRecords(Engine& engine, const Call& call) {
  const raster::Records records = recordsIn(call);
  engine.target.writeRecords(records, columnsIn(call, records),
                             raster::RecordTally::in(doublesOf(call[kTally], 0)));
  return {};
}

}  // namespace geoshift::addon
