#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/grep.hpp"
#include "runfold/index.hpp"

namespace runfold {

namespace index {
class StoredHistory;
}

struct Commit {
  std::string id;  ///< In hexadecimal.
  std::vector<uint64_t> parents;
  std::string date;    ///< The author's, in ISO 8601 with the author's offset from UTC.
  std::string author;  ///< As `NAME <ADDRESS>`.
  std::string subject;

  /// If not, it is a parent of a range that was indexed, and only its id is known.
  bool is_indexed = false;
};

/// The commits that an index was built from; it needs no repository. They are numbered from 0,
/// parents before children and otherwise oldest first. It keeps its index alive, is cheap to copy
/// and may be used by any number of threads.
class History {
 public:
  /// Throws ArgumentError, with what to do about it, unless `index.has_history()`.
  explicit History(const Index& index);

  [[nodiscard]] uint64_t size() const noexcept;
  [[nodiscard]] Commit commit(uint64_t number) const;

  /// The commit that a branch, a tag, `HEAD` or the start of an id named when the index was last
  /// added to. `~N` and `^N` may follow. `:/TEXT` is the newest commit whose subject holds TEXT.
  /// Throws ArgumentError.
  [[nodiscard]] uint64_t resolve(std::string_view revision) const;

  /// The documents that are the files of a commit, ascending.
  [[nodiscard]] std::vector<uint64_t> documents_at(uint64_t commit) const;

  /// The commit that a document is named after; nothing if the document is not from git.
  [[nodiscard]] std::optional<uint64_t> commit_of(uint64_t document) const;

  /// For the library's own searches.
  [[nodiscard]] const index::StoredHistory& stored() const noexcept { return *stored_; }

 private:
  Index index_;
  const index::StoredHistory* stored_;
};

/// A commit changed how often patterns occur in a file.
struct HitChange {
  uint64_t commit = 0;
  std::string path;
  uint64_t before = 0;
  uint64_t after = 0;

  friend bool operator==(const HitChange&, const HitChange&) = default;
};

/// What `git log -S --no-renames` finds, by commit and then by path. So matches do not overlap, and
/// merges are left out. A single fixed string may span lines. Of the options, those that say what
/// matches count, with `skip_binary` and `paths`; `at` keeps the commits that it reaches.
[[nodiscard]] std::vector<HitChange> hit_changes(const Index& index, Index::Patterns patterns,
                                                 const GrepOptions& options = {});

/// When a line came into a history, and when it went.
struct LineLifetime {
  std::string text;
  uint64_t first_document = 0;

  /// The commit that took the line out of the last file that had it, or nothing if it is still
  /// there. That goes by the revision that was indexed, unless only other branches ever had it.
  std::optional<uint64_t> removed_by;
  std::string removed_from;  ///< That file's path.

  /// No commit removed it, but only commits that were amended or rebased away have it.
  bool is_on_no_branch = false;

  /// A commit that had the line before that of `first_document`, as when older commits were added
  /// to the index later; and the path there.
  std::optional<uint64_t> older_commit{};
  std::string older_path{};
};

/// Each different line that `grep` finds in a history, once, in the order of first appearance.
/// With `at`, that revision decides what is still there, and all its ancestors are searched.
[[nodiscard]] std::vector<LineLifetime> line_lifetimes(const Index& index, Index::Patterns patterns,
                                                       const GrepOptions& options = {});

}  // namespace runfold
