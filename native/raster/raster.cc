// The vector code for rasters and records.
#include "simd/begin_target.h"
#ifdef GEOSHIFT_TARGET

#include "raster/entry_points.h"
#include "raster/quick.h"
#include "raster/record_io.h"

namespace geoshift::GEOSHIFT_TARGET {
namespace {

// For the layouts that a quad does not suit.
class GeneralResampler final : public FillingResampler {
 public:
  using FillingResampler::FillingResampler;

  void resample(const Run& run) override {
    for (size_t i = 0; i < run.count; i++) careful_.resample(run, i);
  }
};

template <class T>
Resampler* quickResamplerOf(const raster::Job& job) {
  // Bytes and floats are most of all rasters, so only they have code for the case with no mask.
  if constexpr (std::is_same_v<T, uint8_t> || std::is_same_v<T, float>) {
    if (job.settings.hasAlpha == 0 && std::isnan(job.settings.noData))
      return job.step > 1 ? static_cast<Resampler*>(new QuickResampler<T, true, false>(job))
                          : new QuickResampler<T, false, false>(job);
  }
  return job.step > 1 ? static_cast<Resampler*>(new QuickResampler<T, true, true>(job))
                      : new QuickResampler<T, false, true>(job);
}

Resampler* resamplerOf(const raster::Job& job) {
  if (job.method == raster::Method::kNearest) return new NearestResampler(job);
  if (job.step > 4 || job.width < 4 || (job.settings.hasAlpha != 0 && job.step == 1))
    return new GeneralResampler(job);
  switch (job.type) {
    case raster::SampleType::kUint8:
      return quickResamplerOf<uint8_t>(job);
    case raster::SampleType::kInt16:
      return quickResamplerOf<int16_t>(job);
    case raster::SampleType::kFloat32:
      return quickResamplerOf<float>(job);
#if !GEOSHIFT_WASM
    // A page has to download every kernel, so it does without these rare ones.
    case raster::SampleType::kUint16:
      return quickResamplerOf<uint16_t>(job);
    case raster::SampleType::kInt8:
      return quickResamplerOf<int8_t>(job);
    case raster::SampleType::kInt32:
      return quickResamplerOf<int32_t>(job);
    case raster::SampleType::kUint32:
      return quickResamplerOf<uint32_t>(job);
    case raster::SampleType::kFloat64:
      return quickResamplerOf<double>(job);
#endif
    default:
      return new GeneralResampler(job);
  }
}

}  // namespace

void warpCells(const raster::Job& job, size_t first, size_t last, Outcome& outcome) {
  const std::unique_ptr<Resampler> resampler(resamplerOf(job));
  CellMapper mapper(job, *resampler, outcome);
  for (size_t cell = first; cell < last && outcome.wanted.empty(); cell++) mapper.run(cell);
}

void readRecords(const raster::Records& records, size_t dimension, double* points, double* heights) {
  if (records.type == raster::FieldType::kInt32) readRecordsOf<int32_t>(records, dimension, points, heights);
  else if (records.type == raster::FieldType::kFloat32)
    readRecordsOf<float>(records, dimension, points, heights);
  else readRecordsOf<double>(records, dimension, points, heights);
}

void writeRecords(const raster::Records& records, size_t dimension, const double* points,
                  const double* heights, raster::RecordTally& tally) {
  if (records.type == raster::FieldType::kInt32)
    writeRecordsOf<int32_t>(records, dimension, points, heights, tally);
  else if (records.type == raster::FieldType::kFloat32)
    writeRecordsOf<float>(records, dimension, points, heights, tally);
  else writeRecordsOf<double>(records, dimension, points, heights, tally);
}

}  // namespace geoshift::GEOSHIFT_TARGET

#include "simd/end_target.h"
#endif
