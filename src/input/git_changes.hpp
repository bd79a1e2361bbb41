#pragma once

#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "input/git_repository.hpp"
#include "input/path_filter.hpp"

namespace runfold::input {

struct FileChange {
  std::string path;
  std::optional<GitId> before;
  std::optional<GitId> after;
};

/// Finds how the chosen files of a commit differ from those of its first parent. It looks only into
/// folders that differ, so the work follows the changes and not the size of the tree.
class ChangeFinder {
 public:
  /// Borrows the repository and the options.
  ChangeFinder(const GitRepository& repository, const GitHistory& history,
               const InputOptions& options);

  /// The files that it writes come in git's order.
  [[nodiscard]] std::vector<FileChange> changes_of(const GitId& id, const GitCommit& commit);

  /// Whether a commit has these bytes at this path.
  [[nodiscard]] bool has_file(const GitId& commit, std::string_view path, const GitId& blob) const;

  /// Tells different choices of paths and globs apart.
  [[nodiscard]] uint64_t selection() const;

  /// Says what was left out, and which of the chosen paths hold none of the `indexed` ones.
  void report(const std::vector<std::string>& indexed) const;

 private:
  void add_folder(const std::string& folder, const std::optional<GitId>& before,
                  const std::optional<GitId>& after, unsigned depth);
  void add_entry(const std::string& folder, const GitEntry* before, const GitEntry* after,
                 unsigned depth);
  [[nodiscard]] bool is_chosen(const std::string& path, bool is_folder);

  const GitRepository& repository_;
  const InputOptions& options_;
  PathFilter filter_;
  std::vector<std::string> wanted_;
  std::unordered_map<std::string, bool> decisions_;  // for folders, with a slash
  std::unordered_set<std::string> reported_paths_;
  std::string commit_prefix_;  // `COMMIT:`
  std::vector<FileChange> changes_;
};

}  // namespace runfold::input
