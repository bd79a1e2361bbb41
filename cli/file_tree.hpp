#pragma once

#include <sys/types.h>

#include <atomic>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>

namespace runfold::cli {

/// Writes files under one folder, one after another, and nothing outside it.
///
/// No link below the folder is followed, and no existing file is opened: a file is written under
/// a scratch name and then renamed, which leaves the other hard links of an earlier one alone.
/// Paths are as in PlannedFile. All faults are IoError, and a file that was not completed is
/// removed.
class FileTree {
 public:
  /// Existing files are replaced only with `replace`, and the file at `index_path` never.
  FileTree(std::string root, const std::string& index_path, bool replace);
  FileTree(const FileTree&) = delete;
  FileTree& operator=(const FileTree&) = delete;
  ~FileTree() { discard(); }

  /// Throws if something is in the way of `path`. It changes nothing.
  void check(const std::string& path) const;

  /// Adds to the file at `path`. Turning to another path completes the file before.
  void append(const std::string& path, std::string_view bytes);

  /// Completes the last file.
  void finish();

  /// Removes the file that is being written. Safe in a signal handler.
  void discard() const noexcept;

 private:
  using Identity = std::pair<dev_t, ino_t>;

  /// Owns a file descriptor, or holds -1.
  class Handle {
   public:
    explicit Handle(int number = -1) noexcept : number_(number) {}
    Handle(Handle&& other) noexcept : number_(other.release()) {}
    Handle& operator=(Handle&& other) noexcept;
    ~Handle();

    explicit operator bool() const noexcept { return number_ >= 0; }
    [[nodiscard]] int get() const noexcept { return number_; }
    int release() noexcept { return std::exchange(number_, -1); }

   private:
    int number_;
  };

  /// The folder that holds `path`; without `create`, none if it is missing.
  [[nodiscard]] Handle open_parent(const std::string& path, bool create) const;

  /// Throws if there is a file that must stay.
  void require_free(const Handle& parent, const std::string& path) const;

  void start(const std::string& path);
  [[nodiscard]] std::string shown(std::string_view path) const;

  std::string root_;
  bool replace_;
  std::optional<Identity> index_;
  std::set<Identity> written_;            // Two paths may be one file where the system folds case.
  std::string path_;                      // of the current file
  std::string scratch_;                   // its name in `parent_` until it is complete
  std::atomic<int> scratch_folder_ = -1;  // `parent_`, while that name exists
  Handle parent_;
  Handle file_;
};

}  // namespace runfold::cli
