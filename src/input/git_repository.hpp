#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

struct git_repository;

namespace runfold::input {

using GitId = std::array<unsigned char, 20>;

struct GitCommit {
  GitId tree;
  std::vector<GitId> parents;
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
  GitRepository(const GitRepository&) = delete;
  GitRepository& operator=(const GitRepository&) = delete;
  ~GitRepository();

  /// The commits of `REV`, `A..B` or `A...B`: parents before children, and otherwise oldest first.
  [[nodiscard]] std::vector<GitId> commits(const std::string& revisions) const;

  [[nodiscard]] GitCommit commit(const GitId& id) const;

  /// In git's order: bytewise, with a slash after the name of a folder.
  [[nodiscard]] std::vector<GitEntry> tree(const GitId& id) const;

  /// Shows `use` the bytes of a file, which git holds in memory as a whole.
  void with_file(const GitId& id, const std::function<void(std::string_view)>& use) const;

 private:
  void check(int result, std::string_view advice = {}) const;

  std::string path_;
  git_repository* handle_ = nullptr;
};

}  // namespace runfold::input
