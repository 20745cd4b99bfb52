#include "support/large_stack.h"

#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <new>

namespace catabs {
namespace {

constexpr std::size_t kStackBytes = std::size_t{256} << 20;
/// Under a cap on address space a smaller stack still holds all that fits in the remaining memory.
constexpr std::size_t kLeastStackBytes = std::size_t{32} << 20;
constexpr std::chrono::milliseconds kWaitingInterval{20};

struct Job {
  const std::function<void()>& work;
  std::exception_ptr failure;
  std::mutex mutex;
  std::condition_variable changed;
  bool done = false;
};

void* run_job(void* argument) {
  Job& job = *static_cast<Job*>(argument);
  try {
    job.work();
  } catch (...) {
    job.failure = std::current_exception();
  }
  const std::lock_guard lock(job.mutex);
  job.done = true;
  job.changed.notify_one();
  return nullptr;
}

/// Under a cap on address space, neither the stack nor a second heap may reserve what the work needs.
std::size_t affordable_stack() {
  rlimit cap{};
  if (getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur == RLIM_INFINITY) return kStackBytes;
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1);
#endif
  return std::clamp<std::size_t>(cap.rlim_cur / 3, kLeastStackBytes, kStackBytes);
}

pthread_t start(Job& job) {
  for (std::size_t bytes = affordable_stack(); bytes >= kLeastStackBytes; bytes /= 2) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, bytes);
    pthread_t thread{};
    const int error = pthread_create(&thread, &attributes, run_job, &job);
    pthread_attr_destroy(&attributes);
    if (error == 0) return thread;
  }
  throw std::bad_alloc();
}

}  // namespace

void with_large_stack(const std::function<void()>& work, const std::function<void()>& while_waiting) {
  Job job{work};
  const pthread_t thread = start(job);
  try {
    while (while_waiting) {
      std::unique_lock lock(job.mutex);
      if (job.changed.wait_for(lock, kWaitingInterval, [&] { return job.done; })) break;
      lock.unlock();
      while_waiting();
    }
  } catch (...) {
    pthread_join(thread, nullptr);
    throw;
  }
  pthread_join(thread, nullptr);
  if (job.failure) std::rethrow_exception(job.failure);
}

}  // namespace catabs
