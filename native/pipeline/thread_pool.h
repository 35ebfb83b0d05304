// Helper threads for one caller at a time. They start on first need and sleep between batches.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace geoshift {

class ThreadPool {
 public:
  ThreadPool() = default;
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  // Runs the task on the calling thread and on up to `helpers` others, and waits for them all.
  // A helper that wakes late is not waited for, so any one run must be able to do the whole job.
  void share(size_t helpers, const std::function<void()>& task);

 private:
  void serve();
  void attempt(const std::function<void()>& task);

  std::mutex mutex_;
  std::condition_variable wake_, idle_;
  std::vector<std::thread> threads_;
  const std::function<void()>* task_ = nullptr;
  std::exception_ptr error_;
  size_t wanted_ = 0, running_ = 0;
  bool stopping_ = false;
};

}  // namespace geoshift
