#include "pipeline/thread_pool.h"

#include <system_error>
#include <utility>

namespace geoshift {

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::share(size_t helpers, const std::function<void()>& task) {
  try {
    while (threads_.size() < helpers) threads_.emplace_back([this] { serve(); });
  } catch (const std::system_error&) {
    helpers = threads_.size();  // The system allows no more threads; those we have will do.
  }
  std::unique_lock lock(mutex_);
  task_ = &task;
  wanted_ = helpers;
  lock.unlock();
  wake_.notify_all();
  attempt(task);
  lock.lock();
  wanted_ = 0;
  idle_.wait(lock, [this] { return running_ == 0; });
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void ThreadPool::attempt(const std::function<void()>& task) {
  try {
    task();
  } catch (...) {
    const std::lock_guard lock(mutex_);
    error_ = std::current_exception();
  }
}

void ThreadPool::serve() {
  std::unique_lock lock(mutex_);
  for (;;) {
    wake_.wait(lock, [this] { return stopping_ || wanted_ > 0; });
    if (stopping_) return;
    wanted_--;
    running_++;
    const std::function<void()>& task = *task_;
    lock.unlock();
    attempt(task);
    lock.lock();
    if (--running_ == 0) idle_.notify_one();
  }
}

}  // namespace geoshift
