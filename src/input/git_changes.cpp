#include "input/git_changes.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "runfold/error.hpp"
#include "runfold/limits.hpp"
#include "store/layout.hpp"

namespace runfold::input {
namespace {

/// Whether `path` is `folder` or lies below it. The empty folder is the top one.
bool lies_within(std::string_view path, std::string_view folder) {
  return folder.empty() ||
         (path.starts_with(folder) && (path.size() == folder.size() || path[folder.size()] == '/'));
}

/// As in git, a path is taken literally and also as a glob, whose `*` matches slashes too.
bool is_named_by(const std::string& wanted, const std::string& path) {
  return lies_within(path, wanted) || ::fnmatch(wanted.c_str(), path.c_str(), 0) == 0;
}

bool may_name_below(std::string_view wanted, const std::string& folder) {
  const std::string_view literal = wanted.substr(0, wanted.find_first_of("*?[\\"));
  return lies_within(literal, folder) || (literal != wanted && folder.starts_with(literal));
}

bool is_git_folder(const GitEntry* entry) noexcept {
  return entry != nullptr && entry->kind == GitEntry::Kind::kFolder;
}

std::optional<GitId> id_if(GitEntry::Kind kind, const GitEntry* entry) noexcept {
  return entry != nullptr && entry->kind == kind ? std::optional(entry->id) : std::nullopt;
}

}  // namespace

ChangeFinder::ChangeFinder(const GitRepository& repository, const GitHistory& history,
                           const InputOptions& options)
    : repository_(repository), options_(options), filter_(options) {
  for (const std::string& given : history.paths) {
    std::string path = std::filesystem::path(repository.prefix() + given).lexically_normal();
    while (path.ends_with('/')) path.pop_back();
    wanted_.push_back(path == "." ? "" : path);
  }
}

std::vector<FileChange> ChangeFinder::changes_of(const GitId& id, const GitCommit& commit) {
  commit_prefix_ = history::to_hex(id) + ':';
  std::optional<GitId> before;
  if (!commit.parents.empty()) before = repository_.commit(commit.parents[0]).tree;
  add_folder("", before, commit.tree, 0);
  return std::exchange(changes_, {});
}

void ChangeFinder::add_folder(const std::string& folder, const std::optional<GitId>& before,
                              const std::optional<GitId>& after, unsigned depth) {
  constexpr unsigned kDeepestFolder = 2048;  // git's own limit
  if (depth > kDeepestFolder || commit_prefix_.size() + folder.size() > limits::kNameLength) {
    throw InputError(
        fmt::format("{} a path is too deep or too long; leave it out", commit_prefix_));
  }
  const std::vector<GitEntry> older = before ? repository_.tree(*before) : std::vector<GitEntry>();
  const std::vector<GitEntry> newer = after ? repository_.tree(*after) : std::vector<GitEntry>();
  // A file and a folder of one name are two entries, as they are in git's order.
  const auto order = [](const GitEntry& a, const GitEntry& b) {
    if (a.name == b.name && a.kind == b.kind) return 0;
    return (is_git_folder(&a) ? a.name + '/' : a.name)
        .compare(is_git_folder(&b) ? b.name + '/' : b.name);
  };
  for (size_t i = 0, k = 0; i < older.size() || k < newer.size();) {
    const int side = i == older.size() ? 1 : k == newer.size() ? -1 : order(older[i], newer[k]);
    const GitEntry* old = side <= 0 ? &older[i++] : nullptr;
    const GitEntry* entry = side >= 0 ? &newer[k++] : nullptr;
    if (side != 0 || old->id != entry->id || old->kind != entry->kind)
      add_entry(folder, old, entry, depth);
  }
}

void ChangeFinder::add_entry(const std::string& folder, const GitEntry* before,
                             const GitEntry* after, unsigned depth) {
  using Kind = GitEntry::Kind;
  const GitEntry& either = after != nullptr ? *after : *before;
  std::string path = folder + either.name;
  if (!is_chosen(path, is_git_folder(&either))) return;
  if (is_git_folder(&either)) {
    return add_folder(path + '/', id_if(Kind::kFolder, before), id_if(Kind::kFolder, after),
                      depth + 1);
  }
  if (after != nullptr && after->kind != Kind::kFile && reported_paths_.insert(path).second) {
    filter_.pass_over(commit_prefix_ + path,
                      after->kind == Kind::kLink ? "a symbolic link" : "a submodule");
  }
  FileChange change{std::move(path), id_if(Kind::kFile, before), id_if(Kind::kFile, after)};
  if (change.before != change.after) changes_.push_back(std::move(change));
}

bool ChangeFinder::is_chosen(const std::string& path, bool is_folder) {
  const auto [decision, is_new] = decisions_.try_emplace(is_folder ? path + '/' : path);
  if (!is_new) return decision->second;
  const bool is_wanted =
      wanted_.empty() || std::ranges::any_of(wanted_, [&](const auto& wanted) {
        return is_named_by(wanted, path) || (is_folder && may_name_below(wanted, path));
      });
  decision->second = is_wanted && (is_folder ? filter_.enters(path, 0) : filter_.takes(path, 0));
  return decision->second;
}

bool ChangeFinder::has_file(const GitId& commit, std::string_view path, const GitId& blob) const {
  for (GitId folder = repository_.commit(commit).tree;;) {
    const std::string_view name = path.substr(0, path.find('/'));
    const std::vector<GitEntry> entries = repository_.tree(folder);
    const auto entry = std::ranges::find(entries, name, &GitEntry::name);
    if (entry == entries.end()) return false;
    if (name == path) return id_if(GitEntry::Kind::kFile, &*entry) == blob;
    if (!is_git_folder(&*entry)) return false;
    folder = entry->id;
    path.remove_prefix(name.size() + 1);
  }
}

uint64_t ChangeFinder::selection() const {
  std::string all;
  for (std::vector<std::string> words : {wanted_, options_.include, options_.exclude}) {
    std::ranges::sort(words);
    for (const std::string& word : words) all.append(word).push_back('\0');
    all.push_back('\1');
  }
  return all.size() == 3 ? 0 : store::checksum(all.data(), all.size());
}

void ChangeFinder::report(const std::vector<std::string>& indexed) const {
  filter_.report();
  for (const std::string& wanted : wanted_) {
    const auto holds = [&](const std::string& path) { return is_named_by(wanted, path); };
    if (options_.on_message && std::ranges::none_of(indexed, holds))
      options_.on_message(wanted + ": skipped: no commit in the range writes it");
  }
}

}  // namespace runfold::input
