#include "indexing/available_memory.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "parallel/process_limits.hpp"

namespace runfold::indexing {
namespace {

/// A group's cached files are given up when it needs the room, so they do not count as used. Above
/// `memory.high` a process is not killed, but slowed almost to a halt.
uint64_t left_in_group(const parallel::ControlGroup& group) {
  const auto limit_in = [&](const char* file) {
    return parallel::number_in(group.folder + file).value_or(UINT64_MAX);
  };
  const uint64_t limit = group.unified ? std::min(limit_in("memory.max"), limit_in("memory.high"))
                                       : limit_in("memory.limit_in_bytes");
  const uint64_t used =
      parallel::number_in(group.folder + "memory.stat", group.unified ? "anon" : "total_rss")
          .value_or(0);
  return limit - std::min(limit, used);
}

}  // namespace

uint64_t available_memory(const std::filesystem::path& root) {
  constexpr uint64_t kUnknownKiB = uint64_t{1} << 40;
  uint64_t least =
      parallel::number_in(root / "proc/meminfo", "MemAvailable:").value_or(kUnknownKiB) * 1024;
  for (const parallel::ControlGroup& group : parallel::control_groups("memory", root)) {
    least = std::min(least, left_in_group(group));
  }
  // Address space also goes to what is never touched: the threads' stacks and heaps, and the room
  // that arrays keep to grow in.
  if (const auto left = parallel::address_space_left(root)) least = std::min(least, *left / 2);
  return least;
}

}  // namespace runfold::indexing
