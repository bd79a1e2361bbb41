#include "index/path_names.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace runfold::index {
namespace {

/// The shortest end of `path`, in whole parts, that is longer than `shared` bytes or else all.
std::string_view end_beyond(std::string_view path, size_t shared) {
  if (shared + 1 >= path.size()) return path;
  return path.substr(path.rfind('/', path.size() - shared - 2) + 1);
}

/// The bytes of the whole parts that both end with. The paths are written backwards.
size_t shared_parts(std::string_view a, std::string_view b) {
  const size_t equal = std::ranges::mismatch(a, b).in1 - a.begin();
  const size_t slash = a.substr(0, equal).rfind('/');
  return slash == std::string_view::npos ? 0 : slash;
}

}  // namespace

StringList names_for_paths(std::span<const std::string_view> paths) {
  // Written backwards and sorted, a path has those that end most like it as its neighbours.
  const auto backwards = [](std::string_view path) {
    return std::string(path.rbegin(), path.rend()) + '/';
  };
  std::vector<std::string> sorted(paths.size());
  std::ranges::transform(paths, sorted.begin(), backwards);
  std::ranges::sort(sorted);

  StringList names;
  for (const std::string_view path : paths) {
    const auto [same, after] = std::equal_range(sorted.begin(), sorted.end(), backwards(path));
    size_t shared = same == sorted.begin() ? 0 : shared_parts(*same, same[-1]);
    if (after != sorted.end()) shared = std::max(shared, shared_parts(*same, *after));
    names.add(end_beyond(path, shared));
  }
  return DistinctNames(names).names;
}

}  // namespace runfold::index
