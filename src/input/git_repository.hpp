#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "history/object_id.hpp"

struct git_repository;

namespace runfold::input {

using GitId = history::ObjectId;

struct GitCommit {
  GitId tree;
  std::vector<GitId> parents;
  bool is_cut;  ///< It has parents, but a shallow clone lacks them.
  int64_t commit_time;
  int64_t author_time;
  int64_t author_offset;  ///< In minutes from UTC.
  std::string author;
  std::string subject;
};

struct GitEntry {
  enum class Kind : uint8_t { kFile, kFolder, kLink, kSubmodule };

  std::string name;
  Kind kind;
  GitId id;
};

struct GitReference {
  std::string name;
  GitId target;  ///< Of any type of object.
};

/// The objects of a local repository, bare or not, as plain values. Throws InputError.
///
/// This is the only user of libgit2, and makes no call that its version 1.1 lacks.
class GitRepository {
 public:
  /// `path` is the repository or a folder in it.
  explicit GitRepository(std::string path);

  /// The way from the top of the work tree to the folder that was given: empty, or ending in `/`.
  [[nodiscard]] const std::string& prefix() const noexcept { return prefix_; }

  /// Where the objects and the references are, ending in `/`.
  [[nodiscard]] const std::string& git_folder() const noexcept { return git_folder_; }

  [[nodiscard]] bool is_shallow() const noexcept { return !shallow_.empty(); }

  /// HEAD unless its branch has no commit, all below `refs/`, and the entries `stash@{N}`.
  [[nodiscard]] std::vector<GitReference> references() const;

  /// The commit that an object is or, through tags, stands for.
  [[nodiscard]] std::optional<GitId> peel(const GitId& id) const;

  /// A partial clone may lack some.
  [[nodiscard]] bool has_object(const GitId& id) const;

  /// The commit that a branch, a tag or an expression such as `HEAD~2` names.
  [[nodiscard]] GitId resolve(const std::string& revision) const;

  /// The oldest commits of a shallow clone have no parents.
  [[nodiscard]] GitCommit commit(const GitId& id) const;

  /// In git's order: bytewise, with a slash after the name of a folder.
  [[nodiscard]] std::vector<GitEntry> tree(const GitId& id) const;

  /// Shows `use` the bytes of a file, which git holds in memory as a whole.
  void with_file(const GitId& id, const std::function<void(std::string_view)>& use) const;

 private:
  void check(int result) const;
  void check(int result, std::string_view advice) const;
  [[nodiscard]] bool is_partial_clone() const;

  std::string path_;
  std::unique_ptr<git_repository, void (*)(git_repository*)> handle_;
  std::string prefix_;
  std::string git_folder_;
  std::vector<std::string> shallow_;  // sorted ids of the commits whose parents were not cloned
};

}  // namespace runfold::input
