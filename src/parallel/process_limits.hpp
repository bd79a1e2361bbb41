#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// What the system lets this process use. Tests give another `root` than that of the file system.
namespace runfold::parallel {

/// The number after the word `key` in a small file, or with no key the number that starts it.
[[nodiscard]] std::optional<uint64_t> number_in(const std::string& path, std::string_view key = {});

struct ControlGroup {
  std::string folder;    ///< Ends with a slash.
  bool unified = false;  ///< Of cgroup v2, whose files have other names.
};

/// The control groups of this process that may have `controller`, and all groups above them.
[[nodiscard]] std::vector<ControlGroup> control_groups(std::string_view controller,
                                                       const std::string& root);

/// The cores' worth of time that the control groups grant, rounded up.
[[nodiscard]] std::optional<uint64_t> core_quota(const std::string& root = "/");

/// The bytes that can still be mapped under `ulimit -v` and `ulimit -d`.
[[nodiscard]] std::optional<uint64_t> address_space_left(const std::string& root = "/");

}  // namespace runfold::parallel
