#include "input/path_filter.hpp"
#include "input/warnings.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

namespace runfold::input {
namespace {

constexpr uint64_t kNamedSkips = 8;

bool glob_matches(std::string_view given, const std::string& path, size_t relative_start) {
  const auto matches_from = [&](const std::string& glob, size_t start) {
    return ::fnmatch(glob.c_str(), path.c_str() + start, FNM_LEADING_DIR) == 0;
  };
  while (given.size() > 1 && given.ends_with('/')) given.remove_suffix(1);
  if (given.starts_with("**/")) given.remove_prefix(3);
  std::string glob(given);
  if (glob.find('/') != std::string::npos && !glob.starts_with('*') && matches_from(glob, 0)) {
    return true;
  }
  if (glob.starts_with("./")) return matches_from(glob.substr(2), relative_start);
  for (size_t start = relative_start; start < path.size(); ++start) {
    if ((start == relative_start || path[start - 1] == '/') && matches_from(glob, start))
      return true;
  }
  return false;
}

}  // namespace

bool any_glob_matches(const std::vector<std::string>& globs, const std::string& path,
                      size_t relative_start) {
  for (const std::string& glob : globs) {
    if (glob_matches(glob, path, relative_start)) return true;
  }
  return false;
}

bool PathFilter::enters(const std::string& path, size_t relative_start) {
  if (!any_glob_matches(options_.exclude, path, relative_start)) return true;
  ++left_out_;
  return false;
}

bool PathFilter::takes(const std::string& path, size_t relative_start) {
  if (options_.include.empty() || any_glob_matches(options_.include, path, relative_start)) {
    return enters(path, relative_start);
  }
  ++left_out_;
  return false;
}

void PathFilter::report() const {
  if (passed_over_ > kNamedSkips && options_.on_message) {
    options_.on_message(fmt::format("skipped {} paths in all, of which only the first {} are named",
                                    passed_over_, kNamedSkips));
  }
  if (left_out_ > 0) {
    give_note(options_, fmt::format("--include and --exclude left out {} {}", left_out_,
                                    left_out_ == 1 ? "path" : "paths"));
  }
}

void PathFilter::pass_over(std::string_view path, std::string_view what) {
  if (++passed_over_ <= kNamedSkips && options_.on_message) {
    options_.on_message(fmt::format("{}: skipped: {}", path, what));
  }
}

}  // namespace runfold::input
