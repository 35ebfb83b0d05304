// What one build of the vector code offers, and the choice among those that the CPU can run.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "pipeline/plan.h"
#include "raster/records.h"
#include "raster/warp.h"

#if (defined(__GNUC__) || defined(__clang__)) && !defined(_MSC_VER) && !defined(GEOSHIFT_ONE_LANE)
#if defined(__x86_64__)
#define GEOSHIFT_X86 1
#elif defined(__aarch64__)
#define GEOSHIFT_NEON 1
#elif defined(__wasm_simd128__)
#define GEOSHIFT_WASM 1
#endif
#endif

namespace geoshift {

// Matrices are dense and row-major. The functions are described where they are defined.
struct Target {
  const char* name;
  std::unique_ptr<Step> (*makeStep)(const StepSpec& spec);
  void (*runRange)(const Plan& plan, const Batch& batch, size_t begin, size_t end, Outcome& outcome);
  bool (*runPoint)(const Plan& plan, const double* source, double* target);
  void (*multiply)(const double* a, const double* b, double* product, size_t rows, size_t inner,
                   size_t columns);
  bool (*invert)(const double* matrix, double* inverse, size_t size);
  int (*decompose)(double* matrix, double* order, size_t size);
  bool (*leastSquares)(double* columns, size_t rows, size_t unknowns, size_t sides, double* solution);
  void (*warpCells)(const raster::Job& job, size_t first, size_t last, Outcome& outcome);
  void (*runRecords)(const raster::RecordJob& job, size_t begin, size_t end, raster::RecordTally& tally,
                     Outcome& outcome);
  void (*readRecords)(const raster::Records& records, double* columns);
  void (*writeRecords)(const raster::Records& records, const double* columns, raster::RecordTally& tally);
};

// The targets that this CPU and operating system support, slowest first.
std::vector<const Target*> availableTargets();

// The best target for an empty name. Throws for a name that is unknown or unsupported.
const Target& chooseTarget(std::string_view name);

}  // namespace geoshift
