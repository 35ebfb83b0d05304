#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>

#include "pipeline/plan.h"
#include "pipeline/thread_pool.h"

namespace geoshift {

// Calls work(begin, end, outcome) over `count` items. Several threads take them `pieceSize` at a time; one
// thread takes them all at once.
template <class Work>
Outcome runInPieces(ThreadPool& pool, size_t threads, size_t count, size_t pieceSize, const Work& work) {
  Outcome outcome;
  if (threads <= 1) {
    work(size_t{0}, count, outcome);
    return outcome;
  }
  std::atomic<size_t> next = 0;
  std::mutex mutex;
  pool.share(threads - 1, [&] {
    Outcome own;
    for (size_t begin = 0; (begin = next.fetch_add(pieceSize)) < count;)
      work(begin, std::min(begin + pieceSize, count), own);
    const std::lock_guard lock(mutex);
    outcome.merge(own);
  });
  return outcome;
}

// Runs a whole batch on up to `threads` threads. Source and target may overlap in any way. Each
// side must be one packed array or one array per ordinate, long enough for the count.
Outcome runBatch(const Plan& plan, const Batch& batch, ThreadPool& pool, size_t threads);

}  // namespace geoshift
