#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "runfold/input.hpp"

namespace runfold::input {

/// Whether one of the globs matches, by the rule below.
[[nodiscard]] bool any_glob_matches(const std::vector<std::string>& globs, const std::string& path,
                                    size_t relative_start);

/// Applies the include and exclude globs, and counts what they leave out.
///
/// A glob matches a path if it matches a run of whole components below the input, which begin at
/// `relative_start` in the path. So `*.md`, `docs` and `docs/*.md` all match `a/docs/b.md`. A glob
/// with a slash may also start where the whole path does.
class PathFilter {
 public:
  /// The options must outlive the filter.
  explicit PathFilter(const InputOptions& options) : options_(options) {}

  /// Whether to look inside a directory or an archive.
  bool enters(const std::string& path, size_t relative_start);

  /// Whether to read a file.
  bool takes(const std::string& path, size_t relative_start);

  /// Tells the user that `path` is not indexed, and what it is. After a few, they are only counted.
  void pass_over(std::string_view path, std::string_view what);

  /// Says how much was left out, if anything was.
  void report() const;

 private:
  const InputOptions& options_;
  uint64_t left_out_ = 0;
  uint64_t passed_over_ = 0;
};

}  // namespace runfold::input
