#pragma once

#include "pipeline/plan.h"
#include "pipeline/thread_pool.h"

namespace geoshift {

// Runs a whole batch on up to `threads` threads. Source and target may overlap in any way. Each
// side must be one packed array or one array per ordinate, long enough for the count.
Outcome runBatch(const Plan& plan, const Batch& batch, ThreadPool& pool, size_t threads);

}  // namespace geoshift
