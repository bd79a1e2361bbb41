#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "input/archive_kind.hpp"
#include "input/path_filter.hpp"
#include "input/stream.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Where a file of a collection comes from.
struct FileOrigin {
  /// For a file found in a directory or an archive, the offset in its name of the part below the
  /// input. Nothing for a file that was given as an input itself.
  std::optional<size_t> relative_start;

  uint64_t stored_size = 0;  ///< 0 if it is unknown.
  unsigned layers = 0;       ///< The archives and the compression around it.

  /// It is, or lies in, a compressed file or an archive that was found in a directory.
  bool is_unpacked_inside = false;
};

/// Takes files out of their compression and archives, and passes on those that the globs choose.
class Unpacker {
 public:
  struct Callbacks {
    std::function<void(Stream in, const FileOrigin& origin)> on_file;

    /// If set, it gets the first few megabytes of an archive that cannot be read twice, before any
    /// of its members is passed on.
    std::function<void(Stream start)> on_preview{};
  };

  /// The options and the filter must outlive the unpacker.
  Unpacker(const InputOptions& options, PathFilter& filter, Callbacks callbacks);

  void add(Stream in, FileOrigin origin, bool is_pipe = false);

 private:
  void add_members(Stream in, ArchiveKind kind, FileOrigin origin);
  [[nodiscard]] Stream previewed(Stream in) const;

  const InputOptions& options_;
  PathFilter& filter_;
  Callbacks callbacks_;
};

}  // namespace runfold::input
