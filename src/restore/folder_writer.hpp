#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "store/descriptor.hpp"

namespace runfold::restore {

/// Writes files under one folder, one after another, and nothing outside it.
///
/// No link below the folder is followed, and no existing file is opened: a file is written under
/// a scratch name and then renamed. So if it replaces a file with other hard links, those keep the
/// old bytes. Paths are as in PlannedFile. All faults are IoError, and an incomplete file is
/// removed.
class FolderWriter {
 public:
  /// Existing files are replaced only with `replace`, and the file at `index_path` never.
  FolderWriter(std::string root, const std::string& index_path, bool replace);
  FolderWriter(const FolderWriter&) = delete;
  FolderWriter& operator=(const FolderWriter&) = delete;
  ~FolderWriter() { remove_scratch(); }

  /// Throws if something is in the way of `path`. It changes nothing.
  void check(const std::string& path) const;

  /// Adds to the file at `path`. Turning to another path completes the file before.
  void append(const std::string& path, std::string_view bytes);

  /// Completes the last file.
  void finish();

  /// Removes the file that is being written, and lets no other start. Safe in a signal handler.
  void abandon() noexcept;

 private:
  using FileId = std::pair<dev_t, ino_t>;

  enum class Phase : uint8_t { kOpen, kCreatingScratch, kAbandoned };

  /// The folder that holds `path`; without `create`, none if it is missing.
  [[nodiscard]] store::Descriptor open_parent(const std::string& path, bool create) const;

  /// Throws if `path` exists and may not be replaced.
  void require_free(const store::Descriptor& parent, const std::string& path) const;

  void start(const std::string& path);
  void create_scratch();
  void remove_scratch() const noexcept;
  [[nodiscard]] std::string display_path(std::string_view path) const;

  std::string root_;
  bool replace_;
  std::optional<FileId> index_file_;
  std::set<FileId> written_;  // Two paths may be one file where the system folds case.
  std::string current_path_;
  std::string scratch_name_;              // of the current file, until it is complete
  std::atomic<int> scratch_parent_ = -1;  // `parent_`, while that name exists
  std::atomic<Phase> phase_ = Phase::kOpen;
  store::Descriptor parent_;
  store::Descriptor file_;
};

}  // namespace runfold::restore
