// The vector code for rasters and records.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "raster/by_lanes.h"
#include "raster/by_quads.h"
#include "raster/entry_points.h"
#include "raster/record_io.h"

namespace geoshift::GEOSHIFT_TARGET {
namespace {

// For the layouts that the resamplers of ordinary pixels do not take.
class GeneralResampler final : public FillingResampler {
 public:
  using FillingResampler::FillingResampler;

  void resample(const Run& run) override {
    for (size_t i = 0; i < run.count; i++) careful_.resample(run, i);
  }
};

template <class T>
Resampler* ordinaryResamplerOf(const raster::Job& job) {
  if (job.step > 1) return new QuadResampler<T, true>(job);
  if constexpr (std::is_same_v<RealFor<T>, float>) return new LaneResampler<T, 1>(job);
  else return new QuadResampler<T, false>(job);
}

Resampler* resamplerOf(const raster::Job& job) {
  if (job.method == raster::Method::kNearest) return new NearestResampler(job);
  const bool isNarrow = job.width < 4 || job.width * job.step * job.sampleSize < 16;
  if (job.step > 4 || isNarrow || (job.settings.hasAlpha != 0 && job.step == 1))
    return new GeneralResampler(job);
  switch (job.type) {
    case raster::SampleType::kUint8:
      if (job.step == 3) return new LaneResampler<uint8_t, 3>(job);
      if (job.step == 4) return new LaneResampler<uint8_t, 4>(job);
      return ordinaryResamplerOf<uint8_t>(job);
    case raster::SampleType::kInt16:
      return ordinaryResamplerOf<int16_t>(job);
    case raster::SampleType::kFloat32:
      return ordinaryResamplerOf<float>(job);
#if !GEOSHIFT_WASM
    // A page has to download every kernel, so it does without these rare ones.
    case raster::SampleType::kUint16:
      return ordinaryResamplerOf<uint16_t>(job);
    case raster::SampleType::kInt8:
      return ordinaryResamplerOf<int8_t>(job);
    case raster::SampleType::kInt32:
      return ordinaryResamplerOf<int32_t>(job);
    case raster::SampleType::kUint32:
      return ordinaryResamplerOf<uint32_t>(job);
    case raster::SampleType::kFloat64:
      return ordinaryResamplerOf<double>(job);
#endif
    default:
      return new GeneralResampler(job);
  }
}

}  // namespace

void warpCells(const raster::Job& job, size_t first, size_t last, Outcome& outcome) {
  const std::unique_ptr<Resampler> resampler(resamplerOf(job));
  CellMapper(job, *resampler, outcome).run(first, last);
}

void runRecords(const raster::RecordJob& job, size_t begin, size_t end, raster::RecordTally& tally,
                Outcome& outcome) {
  RecordTile tile;
  Array columns[3];
  for (size_t d = 0; d < 3; d++) columns[d] = {reinterpret_cast<std::byte*>(tile.columns[d]), false};
  const std::span<const Array> in(columns, job.plan.in.size()), out(columns, job.plan.out.size());
  const std::byte* from = job.source.bytes.data();
  std::byte* to = job.target.bytes.data();
  const size_t stride = job.source.stride;
  for (size_t first = begin; first < end; first += kTilePoints) {
    tile.select(first, end);
    tile.read(job.source);
    const size_t failedBefore = outcome.failedCount, unfinishedBefore = outcome.unfinished.size();
    const size_t next = tile.hasNext() ? first + kTilePoints : first;
    const Lookahead ahead{from + next * stride, to + next * job.target.stride, stride, job.target.stride};
    job.plan.target.runRange(job.plan, {in, out, tile.count(), tile.hasNext() ? &ahead : nullptr}, 0,
                             tile.count(), outcome);
    // The plan counts points from the start of the tile.
    if (failedBefore == 0 && outcome.failedCount > 0) outcome.firstIndex += first;
    if (outcome.unfinished.size() > unfinishedBefore) {
      outcome.unfinished.back() = {first, end};
      return;
    }
    if (job.target.stride == stride && from != to)
      std::memmove(to + first * stride, from + first * stride, tile.count() * stride);
    tile.write(job.target, tally);
  }
}

void readRecords(const raster::Records& records, double* columns) {
  RecordTile tile;
  for (size_t first = 0; first < records.count; first += kTilePoints) {
    tile.select(first, records.count);
    tile.read(records);
    for (size_t d = 0; d < 3; d++)
      std::copy_n(tile.columns[d], tile.count(), columns + d * records.count + first);
  }
}

void writeRecords(const raster::Records& records, const double* columns, raster::RecordTally& tally) {
  RecordTile tile;
  for (size_t first = 0; first < records.count; first += kTilePoints) {
    tile.select(first, records.count);
    for (size_t d = 0; d < 3; d++)
      std::copy_n(columns + d * records.count + first, tile.count(), tile.columns[d]);
    tile.write(records, tally);
  }
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
