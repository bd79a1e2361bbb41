#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "input/document_splitter.hpp"
#include "input/git_range.hpp"
#include "input/git_repository.hpp"
#include "input/grouper.hpp"
#include "input/path_filter.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

/// Whether `path` is `folder` or lies below it. The empty folder is the top one.
bool lies_within(std::string_view path, std::string_view folder) {
  return folder.empty() ||
         (path.starts_with(folder) && (path.size() == folder.size() || path[folder.size()] == '/'));
}

/// Finds the versions of files that commits bring. It looks only into folders that differ from
/// those of every parent, so the work follows the changes and not the size of the tree.
class HistoryWalker {
 public:
  HistoryWalker(const GitRepository& repository, const GitHistory& history,
                const InputOptions& options, DocumentSplitter& splitter, Grouper& grouper)
      : repository_(repository),
        options_(options),
        splitter_(splitter),
        grouper_(grouper),
        filter_(options) {
    for (std::string_view path : history.paths) {
      while (path.ends_with('/')) path.remove_suffix(1);
      while (path.starts_with("./")) path.remove_prefix(2);
      wanted_.push_back({std::string(path == "." ? "" : path)});
    }
  }

  void add_commit(const GitId& id) {
    const GitCommit commit = repository_.commit(id);
    std::vector<GitId> parent_trees;
    parent_trees.reserve(commit.parents.size());
    for (const GitId& parent : commit.parents)
      parent_trees.push_back(repository_.commit(parent).tree);
    commit_prefix_ = to_hex(id) + ':';
    add_folder("", commit.tree, parent_trees, 0);
  }

  void report() const {
    filter_.report();
    for (const WantedPath& wanted : wanted_) {
      if (!wanted.found && options_.on_message)
        options_.on_message(wanted.path + ": skipped: no commit in the range writes it");
    }
  }

 private:
  struct WantedPath {
    std::string path;
    bool found = false;
  };

  /// `parent_trees` holds the same folder in each parent that has it.
  void add_folder(const std::string& folder, const GitId& id,
                  const std::vector<GitId>& parent_trees, unsigned depth) {
    constexpr unsigned kDeepestFolder = 2048;  // git's own limit
    if (depth > kDeepestFolder || commit_prefix_.size() + folder.size() > limits::kNameLength) {
      throw InputError(
          fmt::format("{} a path is too deep or too long; leave it out", commit_prefix_));
    }
    std::vector<GitEntry> older;
    for (const GitId& tree : parent_trees) {
      for (GitEntry& entry : repository_.tree(tree)) older.push_back(std::move(entry));
    }
    const auto by_name = [](const GitEntry& a, const GitEntry& b) { return a.name < b.name; };
    std::sort(older.begin(), older.end(), by_name);

    for (const GitEntry& entry : repository_.tree(id)) {
      std::vector<GitId> versions;
      const auto [first, last] = std::equal_range(older.begin(), older.end(), entry, by_name);
      for (auto old = first; old != last; ++old) {
        if (old->kind == entry.kind) versions.push_back(old->id);
      }
      if (std::find(versions.begin(), versions.end(), entry.id) != versions.end()) continue;
      const std::string path = folder + entry.name;
      if (entry.kind != GitEntry::Kind::kFolder) {
        add_version(path, entry);
      } else if (leads_to_wanted(path) && filter_.enters(path, 0)) {
        add_folder(path + '/', entry.id, versions, depth + 1);
      }
    }
  }

  void add_version(const std::string& path, const GitEntry& entry) {
    if (!mark_if_wanted(path) || !filter_.takes(path, 0)) return;
    if (entry.kind != GitEntry::Kind::kFile) {
      if (!reported_paths_.insert(path).second) return;
      filter_.pass_over(commit_prefix_ + path,
                        entry.kind == GitEntry::Kind::kLink ? "a symbolic link" : "a submodule");
    } else if (seen_versions_.insert(std::string(entry.id.begin(), entry.id.end()) + path).second) {
      repository_.with_file(entry.id, [&](std::string_view bytes) {
        grouper_.begin_file({path, commit_prefix_.substr(0, commit_prefix_.size() - 1)});
        splitter_.add(Stream(commit_prefix_ + path, bytes));
        bytes_read_ += bytes.size();
      });
      if (options_.on_progress) options_.on_progress(bytes_read_, 0);
    }
  }

  [[nodiscard]] bool leads_to_wanted(std::string_view folder) const {
    for (const WantedPath& wanted : wanted_) {
      if (lies_within(folder, wanted.path) || lies_within(wanted.path, folder)) return true;
    }
    return wanted_.empty();
  }

  bool mark_if_wanted(std::string_view path) {
    bool found = wanted_.empty();
    for (WantedPath& wanted : wanted_) {
      if (lies_within(path, wanted.path)) found = wanted.found = true;
    }
    return found;
  }

  const GitRepository& repository_;
  const InputOptions& options_;
  DocumentSplitter& splitter_;
  Grouper& grouper_;
  PathFilter filter_;
  std::vector<WantedPath> wanted_;
  std::string commit_prefix_;  // `COMMIT:`
  std::unordered_set<std::string>
      seen_versions_;  // id and path, so that a revert brings nothing new
  std::unordered_set<std::string> reported_paths_;
  uint64_t bytes_read_ = 0;
};

}  // namespace
}  // namespace runfold::input

namespace runfold {

void read_git_history(const GitHistory& history, const InputOptions& options, DocumentSink& sink) {
  if (is_sequence_format(options.format)) {
    throw ArgumentError("a git history is read as text or lines; give --format text or lines");
  }
  const input::GitRepository repository(history.repository);
  const std::vector<input::GitId> commits = input::commits_of_range(repository, history.revisions);
  const Format format = options.format == Format::kLines ? Format::kLines : Format::kText;
  input::Grouper grouper(options, sink);
  input::DocumentSplitter splitter(format, options, grouper);
  input::HistoryWalker walker(repository, history, options, splitter, grouper);
  for (const input::GitId& commit : commits) walker.add_commit(commit);
  walker.report();
  grouper.finish();
  if (!splitter.has_documents()) {
    throw InputError(
        fmt::format("{}: no documents, since no commit of '{}' writes a chosen file; check the "
                    "range and the paths",
                    history.repository, history.revisions));
  }
}

}  // namespace runfold
