#include "indexing/available_memory.hpp"

#include <algorithm>
#include <fstream>
#include <optional>
#include <string>

namespace runfold::indexing {
namespace {

namespace fs = std::filesystem;

/// The number after the word `key` in a file, or with no key the number that starts it.
std::optional<uint64_t> number_in(const fs::path& path, std::string_view key = {}) {
  std::ifstream file(path);
  for (std::string word; !key.empty() && file >> word && word != key;) {
  }
  uint64_t number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

/// A group's cached files are given up when it needs the room, so they do not count as used.
uint64_t left_in_groups(const fs::path& top, const fs::path& group, bool unified) {
  uint64_t least = UINT64_MAX;
  for (fs::path rest = group.relative_path();; rest = rest.parent_path()) {
    const fs::path folder = top / rest;
    if (const auto limit = number_in(folder / (unified ? "memory.max" : "memory.limit_in_bytes"))) {
      const uint64_t used =
          number_in(folder / "memory.stat", unified ? "anon" : "total_rss").value_or(0);
      least = std::min(least, *limit - std::min(*limit, used));
    }
    if (rest.empty()) return least;
  }
}

}  // namespace

uint64_t available_memory(const fs::path& root) {
  constexpr uint64_t kUnknownKiB = uint64_t{1} << 40;
  uint64_t least = number_in(root / "proc/meminfo", "MemAvailable:").value_or(kUnknownKiB) * 1024;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (line.starts_with("0::")) {
      least = std::min(least, left_in_groups(root / "sys/fs/cgroup", line.substr(3), true));
    } else if (const size_t at = line.find(":memory:"); at != std::string::npos) {
      least = std::min(least,
                       left_in_groups(root / "sys/fs/cgroup/memory", line.substr(at + 8), false));
    }
  }
  return least;
}

}  // namespace runfold::indexing
