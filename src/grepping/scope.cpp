#include "grepping/scope.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "index/revisions.hpp"
#include "input/path_filter.hpp"
#include "runfold/error.hpp"

namespace runfold::grepping {

FileLine file_line_of(const Index& index, uint64_t document) {
  const std::string_view name = index.original_name(document);
  const size_t colon = name.rfind(':');
  const char* end = name.data() + name.size();
  uint64_t number = 0;
  if (colon == std::string_view::npos ||
      std::from_chars(name.data() + colon + 1, end, number).ptr != end || number == 0) {
    return {name, 0};
  }
  return {name.substr(0, colon), number};
}

Scope::Scope(const Index& index, const GrepOptions& options, At at)
    : index_(index), options_(options) {
  if (options.by_file && index.content() != Content::kLines)
    throw ArgumentError("only an index of --format lines has lines to put back into their files");
  for (const std::string& glob : options.paths) {
    const bool excludes = glob.starts_with('!');
    (excludes ? excluded_ : included_).push_back(glob.substr(excludes ? 1 : 0));
  }
  if (index.has_history() || !options.at.empty() || at == At::kAncestors) {
    const History history(index);
    history_ = &history.stored();
    if (!options.at.empty()) choose_revision(history, at);
  }
  if (options.paths.empty()) return;
  if (history_ != nullptr) {
    std::vector<bool> paths(history_->paths.size());
    for (uint64_t i = 0; i < paths.size(); ++i) paths[i] = has_path(history_->paths[i]);
    versions_.resize(history_->blobs.size(), true);
    for (uint64_t i = 0; i < versions_.size(); ++i)
      versions_[i] = versions_[i] && paths[history_->version_paths[i]];
  }
  if (next(0) == index.document_count()) {
    warn(fmt::format("no document{} has a path that --path takes",
                     revision_ ? " at " + options.at : ""));
  }
}

void Scope::choose_revision(const History& history, At at) {
  uint64_t commit = history.resolve(options_.at);
  revision_ = commit;
  versions_.resize(history_->blobs.size());
  const auto choose = [&](uint32_t version) {
    if (version != history::kNone) versions_[version] = true;
  };
  if (at == At::kAncestors) {
    const std::vector<bool> reached = history_->reached_from(commit);
    for (uint64_t i = 0; i < reached.size(); ++i) {
      for (uint64_t k = history_->change_starts[i];
           reached[i] && k < history_->change_starts[i + 1]; ++k) {
        choose(history_->change(k).before);
        choose(history_->change(k).after);
      }
    }
    return;
  }
  std::ranges::for_each(history_->files_at(commit), choose);
  while (history_->parent_count(commit) > 0) commit = history_->parent(commit, 0);
  if (history_->state(commit) == history::CommitRecord::State::kOutside)
    warn("the index is of a range of commits, so it lacks the files that those did not write");
}

bool Scope::has_path(std::string_view path) const {
  if (!last_path_ || last_path_->first != path) {
    const std::string whole(path);
    last_path_.emplace(whole, (included_.empty() || input::any_glob_matches(included_, whole, 0)) &&
                                  !input::any_glob_matches(excluded_, whole, 0));
  }
  return last_path_->second;
}

bool Scope::has(uint64_t document) const {
  if (!revision_ && options_.paths.empty()) return true;
  if (const uint32_t version = version_of(document); version != history::kNone)
    return has_version(version);
  if (revision_) return false;
  std::string_view path = index_.content() == Content::kLines ? file_line_of(index_, document).file
                                                              : index_.original_name(document);
  if (index::is_named_by_commit(path)) path.remove_prefix(history::kHexDigits + 1);
  return has_path(path);
}

uint64_t Scope::next(uint64_t document) const {
  while (document < index_.document_count() && !has(document)) ++document;
  return document;
}

bool Scope::holds_nul(uint64_t document) const {
  constexpr uint64_t kPiece = 64 << 10;
  const uint64_t length = index_.length(document);
  for (uint64_t from = 0; from < length; from += kPiece) {
    if (index_.extract({document, from, std::min(from + kPiece, length)}).find('\0') !=
        std::string::npos) {
      return true;
    }
  }
  return false;
}

bool Scope::skips_version(uint64_t version) const noexcept {
  return options_.skip_binary && (history_->flags[version] & index::HistoryColumns::kBinary) != 0;
}

bool Scope::skips(uint64_t document) const {
  if (!options_.skip_binary || !index_.letters().starts_with('\0')) return false;
  const bool has_lines = index_.content() == Content::kLines;
  const uint32_t version = version_of(document);
  if (version != history::kNone && (has_lines || history_->counts[version] == 1))
    return skips_version(version);
  if (!has_lines) return holds_nul(document);
  const uint64_t first = document - std::min(document, file_line_of(index_, document).number - 1);
  if (!last_binary_ || last_binary_->first != first) {
    bool is_binary = false;
    for (uint64_t line = first; !is_binary && line < index_.document_count() &&
                                file_line_of(index_, line).number == line - first + 1;
         ++line) {
      is_binary = holds_nul(line);
    }
    last_binary_.emplace(first, is_binary);
  }
  return last_binary_->second;
}

void Scope::warn(std::string_view message) const {
  if (options_.on_message) options_.on_message(message);
}

void Scope::explain_nothing() const {
  if (history_ == nullptr || history_->left_out == 0 || revision_) return;
  warn(
      "nothing was found, but the index lacks the commits of other branches, tags or the stash; "
      "`runfold add INDEX --git REPO --all` takes them");
}

void Scope::warn_if_cut() const {
  for (uint64_t i = 0; i < history_->commit_count(); ++i) {
    if (history_->state(i) != history::CommitRecord::State::kCut) continue;
    return warn(
        fmt::format("the history is cut, as it is from a shallow clone, so {:.12} is "
                    "credited with all older lines",
                    history::to_hex(history_->ids[i])));
  }
}

}  // namespace runfold::grepping
