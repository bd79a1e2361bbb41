#pragma once

#include <cstddef>
#include <functional>

/// Fork and join on standard threads. A task library would do as well, but ThreadSanitizer cannot
/// see through the prebuilt ones that distributions ship.
namespace runfold::parallel {

/// More threads than this are not started for a build.
inline constexpr unsigned kMostThreads = 256;

/// The cores that this process may use, by its affinity and its control groups' quota. A limit on
/// its address space may lower the number.
[[nodiscard]] unsigned available_threads();

/// Calls `task(i)` for each i below `count`, starting them in order, on up to `threads` threads
/// of which the caller is one. After a task throws no more start, and the error is rethrown.
void for_each(size_t count, unsigned threads, const std::function<void(size_t)>& task);

/// Runs two tasks, side by side if `threads` allows.
void both(unsigned threads, const std::function<void()>& first,
          const std::function<void()>& second);

}  // namespace runfold::parallel
