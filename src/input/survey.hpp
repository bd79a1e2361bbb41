#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "input/file_chooser.hpp"
#include "input/listing.hpp"

namespace runfold::input {

[[nodiscard]] FileOrigin origin_of(const ListedFile& file);
[[nodiscard]] bool can_be_read_twice(const ListedFile& file);

/// Shows files to a FileChooser before they are read, and no more of an archive than it needs.
/// Messages and faults wait until the files are read in earnest, when more can be said about them.
class Survey {
 public:
  /// The options and the chooser must outlive the survey. `total` is for the progress.
  Survey(const InputOptions& options, FileChooser& chooser, uint64_t total) noexcept
      : options_(options), chooser_(chooser), total_(total) {}

  /// Passes over the files that cannot be read twice.
  void look_at(std::span<const ListedFile> files);

  /// The start of an archive that comes from a pipe.
  void look_at(Stream start) { show(std::move(start), {}, /*may_stop=*/false); }

  /// Call before the chooser chooses for this file. If need be, it looks at all that it has passed.
  void prepare_for(Stream& in, const FileOrigin& origin);

 private:
  /// These return whether they have shown all.
  bool show(const ListedFile& file, bool may_stop);
  bool show(Stream in, const FileOrigin& origin, bool may_stop);

  const InputOptions& options_;
  FileChooser& chooser_;
  uint64_t total_;
  std::vector<ListedFile> unfinished_;
};

}  // namespace runfold::input
