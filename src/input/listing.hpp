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

  /// Where the part of the path below the named directory starts; nothing if the file was named.
  std::optional<size_t> root;
};

/// The files that `inputs` stand for: in the order given, and bytewise sorted within a directory.
/// Opens none of them, but throws if one is missing, unreadable or the output.
[[nodiscard]] std::vector<ListedFile> list_files(std::span<const std::string> inputs,
                                                 const InputOptions& options, PathFilter& filter);

}  // namespace runfold::input
