#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct git_repository;

namespace runfold::input {

using GitId = std::array<unsigned char, 20>;

struct GitCommit {
  GitId tree;
  std::vector<GitId> parents;
  int64_t time;
};

struct GitEntry {
  enum class Kind : uint8_t { kFile, kFolder, kLink, kSubmodule };

  std::string name;
  Kind kind;
  GitId id;
};

[[nodiscard]] std::string to_hex(const GitId& id);

/// The objects of a local repository, bare or not, as plain values. Throws InputError.
class GitRepository {
 public:
  explicit GitRepository(std::string path);

  /// The commit that a branch, a tag or an expression such as `HEAD~2` names.
  [[nodiscard]] GitId resolve(const std::string& revision) const;

  /// The oldest commits of a shallow clone have no parents.
  [[nodiscard]] GitCommit commit(const GitId& id) const;

  /// In git's order: bytewise, with a slash after the name of a folder.
  [[nodiscard]] std::vector<GitEntry> tree(const GitId& id) const;

  /// Shows `use` the bytes of a file, which git holds in memory as a whole.
  void with_file(const GitId& id, const std::function<void(std::string_view)>& use) const;

 private:
  void check(int result, std::string_view advice = "run 'git fsck', or make a full clone") const;

  std::string path_;
  std::unique_ptr<git_repository, void (*)(git_repository*)> handle_;
  std::vector<std::string> shallow_;  // sorted ids of the commits whose parents were not cloned
};

}  // namespace runfold::input
