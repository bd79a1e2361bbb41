#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "input/path_filter.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

struct ListedFile {
  std::string path;
  std::optional<uint64_t> size;  ///< Unknown for a pipe.

  /// For a file found in a directory, the offset in `path` of the part below that directory.
  /// Nothing for a file that was given as an input itself.
  std::optional<size_t> relative_start;
};

/// The files that `inputs` stand for: in the order given, and bytewise sorted within a directory.
/// Opens none of them, but throws if one is missing, unreadable or the output.
[[nodiscard]] std::vector<ListedFile> list_files(std::span<const std::string> inputs,
                                                 const InputOptions& options, PathFilter& filter);

}  // namespace runfold::input
