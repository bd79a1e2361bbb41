#include "parallel/tasks.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace runfold::parallel {

unsigned available_threads() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return std::max(CPU_COUNT(&cores), 1);
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void for_each(size_t count, unsigned threads, const std::function<void(size_t)>& task) {
  std::atomic<size_t> next = 0;
  std::atomic_flag failed;
  std::exception_ptr failure;
  const auto work = [&] {
    try {
      for (size_t i = next++; i < count; i = next++) task(i);
    } catch (...) {
      next = count;
      if (!failed.test_and_set()) failure = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> workers;
    try {
      while (workers.size() + 1 < std::min<size_t>(threads, count)) workers.emplace_back(work);
    } catch (const std::system_error&) {
      // The system allows no more threads; those that started share the work.
    }
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

void both(unsigned threads, const std::function<void()>& first,
          const std::function<void()>& second) {
  for_each(2, threads, [&](size_t i) { (i == 0 ? first : second)(); });
}

}  // namespace runfold::parallel
