#include "timing/shares.hpp"

#include <algorithm>
#include <chrono>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace runfold::timing {

Timing time_shares(size_t items, size_t largest_share, unsigned threads,
                   const std::function<Totals(size_t first, size_t count)>& work) {
  // A batch call needs some dozens of items to keep its queries in flight.
  const size_t smallest_share = std::clamp<size_t>(items / (8 * size_t{threads}), 1, 64);
  std::mutex mutex;
  size_t next = 0;
  Totals sum;
  std::exception_ptr failure;
  const auto take_shares = [&] {
    std::unique_lock lock(mutex);
    while (next < items && !failure) {
      const size_t first = next;
      const size_t left = items - first;
      const size_t share = threads == 1 ? left : std::max(smallest_share, left / 2 / threads);
      const size_t count = std::min({share, largest_share, left});
      next += count;
      lock.unlock();
      try {
        const Totals totals = work(first, count);
        lock.lock();
        sum += totals;
      } catch (...) {
        lock.lock();
        failure = std::current_exception();
      }
    }
  };

  const auto start = std::chrono::steady_clock::now();
  {
    std::vector<std::jthread> helpers;
    for (unsigned thread = 1; thread < threads; ++thread) helpers.emplace_back(take_shares);
    take_shares();
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  if (failure) std::rethrow_exception(failure);
  return {elapsed.count(), sum.occurrences, sum.position_sum};
}

}  // namespace runfold::timing
