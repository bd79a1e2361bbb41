#include "parallel/process_limits.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <utility>

namespace runfold::parallel {
namespace {

// Every command asks for its cores, and setting up a C++ stream would add to its start.
std::string small_file(const std::string& path) {
  FILE* const file = std::fopen(path.c_str(), "re");
  if (file == nullptr) return {};
  char bytes[8192];
  const size_t size = std::fread(bytes, 1, sizeof bytes, file);
  std::fclose(file);
  return {bytes, size};
}

/// Takes the text up to the next of `separators` off `text`.
std::string_view take_until(std::string_view& text, std::string_view separators) noexcept {
  const std::string_view part = text.substr(0, text.find_first_of(separators));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

std::optional<uint64_t> take_number(std::string_view& text) noexcept {
  std::string_view word;
  while (word.empty() && !text.empty()) word = take_until(text, " \t\n");
  uint64_t number = 0;
  const std::errc error = std::from_chars(word.data(), word.data() + word.size(), number).ec;
  return error == std::errc{} ? std::optional(number) : std::nullopt;
}

bool lists(std::string_view controllers, std::string_view controller) noexcept {
  while (!controllers.empty()) {
    if (take_until(controllers, ",") == controller) return true;
  }
  return false;
}

std::optional<uint64_t> cores_of(const ControlGroup& group) {
  const std::string both = group.unified ? small_file(group.folder + "cpu.max")
                                         : small_file(group.folder + "cpu.cfs_quota_us") +
                                               small_file(group.folder + "cpu.cfs_period_us");
  std::string_view rest = both;
  const std::optional<uint64_t> quota = take_number(rest);
  const uint64_t period = take_number(rest).value_or(0);
  return quota && period > 0 ? std::optional((*quota + period - 1) / period) : std::nullopt;
}

}  // namespace

std::optional<uint64_t> number_in(const std::string& path, std::string_view key) {
  const std::string text = small_file(path);
  std::string_view rest = text;
  while (!key.empty() && !rest.empty() && take_until(rest, " \t\n") != key) {
  }
  return take_number(rest);
}

std::vector<ControlGroup> control_groups(std::string_view controller, const std::string& root) {
  std::vector<ControlGroup> groups;
  const std::string lines = small_file(root + "/proc/self/cgroup");
  for (std::string_view rest = lines; !rest.empty();) {
    std::string_view line = take_until(rest, "\n");  // NUMBER:CONTROLLERS:PATH
    const bool unified = take_until(line, ":") == "0";
    if (!lists(take_until(line, ":"), controller) && !unified) continue;
    std::string folder = root + "/sys/fs/cgroup/";
    if (!unified) folder.append(controller) += '/';
    groups.push_back({folder, unified});
    while (!line.empty()) {
      const std::string_view part = take_until(line, "/");
      if (!part.empty()) groups.push_back({folder.append(part) += '/', unified});
    }
  }
  return groups;
}

std::optional<uint64_t> core_quota(const std::string& root) {
  std::optional<uint64_t> least;
  for (const ControlGroup& group : control_groups("cpu", root)) {
    if (const auto cores = cores_of(group)) least = std::min(least.value_or(*cores), *cores);
  }
  return least;
}

std::optional<uint64_t> address_space_left(const std::string& root) {
  std::optional<uint64_t> least;
  for (const auto& [resource, key] : {std::pair{RLIMIT_AS, "VmSize:"}, {RLIMIT_DATA, "VmData:"}}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    const uint64_t used = number_in(root + "/proc/self/status", key).value_or(0) * 1024;
    const uint64_t left = limit.rlim_cur - std::min<uint64_t>(limit.rlim_cur, used);
    least = std::min(least.value_or(left), left);
  }
  return least;
}

}  // namespace runfold::parallel
