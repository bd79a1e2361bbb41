#include "parallel/tasks.hpp"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "parallel/process_limits.hpp"

namespace runfold::parallel {

unsigned available_threads() {
  // A thread reserves 72 MiB for its stack and its heap, and most should be left for the work.
  constexpr uint64_t kAddressSpacePerThread = uint64_t{256} << 20;
  static const uint64_t kQuota = core_quota().value_or(UINT64_MAX);
  cpu_set_t set;
  const uint64_t cores = sched_getaffinity(0, sizeof set, &set) == 0
                             ? CPU_COUNT(&set)
                             : std::thread::hardware_concurrency();
  const uint64_t with_room = address_space_left().value_or(UINT64_MAX) / kAddressSpacePerThread;
  return std::max<uint64_t>(std::min({cores, kQuota, with_room}), 1);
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
