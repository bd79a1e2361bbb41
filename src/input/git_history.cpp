#include <fmt/core.h>

#include <algorithm>

#include "input/git_changes.hpp"
#include "input/git_range.hpp"
#include "input/git_versions.hpp"
#include "input/warnings.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"

namespace runfold::input {
namespace {

using CommitState = history::CommitRecord::State;

/// The bit of a commit's selection that says whether its files were unpacked.
constexpr uint64_t kUnpacked = 1;

bool is_branch_or_tag(std::string_view name) noexcept {
  return name.starts_with("refs/heads/") || name.starts_with("refs/remotes/") ||
         name.starts_with("refs/tags/") || name == "refs/stash";
}

/// Brings a recording up to date with a repository.
class HistoryReader {
 public:
  HistoryReader(const GitHistory& history, const InputOptions& options,
                history::Recording& recording, DocumentSink& sink)
      : history_(history),
        options_(options),
        recording_(recording),
        graph_(recording.graph),
        repository_(history.repository),
        finder_(repository_, history, options),
        writer_(repository_, history.unpack, options, recording, sink),
        selection_(finder_.selection() & ~kUnpacked) {}

  void read() {
    const bool had_commits = !graph_.commits.empty();
    if (had_commits) warn_of_differences();
    const std::vector<GitReference> references = commit_references();
    const GitRange range = commits_of_range(repository_, history_, references, graph_);
    uint64_t news = 0;
    for (const GitId& id : range.commits) news += add_commit(id) ? 1 : 0;
    if (news > 0) recording_.has_changed = true;
    finder_.report(graph_.paths);
    writer_.finish();
    if (std::ranges::none_of(graph_.versions, [](const auto& one) { return one.documents > 0; })) {
      throw InputError(
          fmt::format("{}: no documents, since no commit of '{}' writes a chosen file; check the "
                      "range and the paths",
                      history_.repository, history_.revisions));
    }
    if (had_commits) {
      const std::string added =
          news == 0 ? "the index has all these commits already"
                    : fmt::format("{} new {}", news, news == 1 ? "commit" : "commits");
      give_note(options_, fmt::format("{}: {}", history_.repository, added));
    }
    if (range.tip && !lies_behind_tip(*range.tip))
      note_reference(std::string(history::kTipName), *range.tip);
    note_references(references);
    warn_if_cut(range.commits);
  }

 private:
  void say(std::string_view message) const {
    if (options_.on_message)
      options_.on_message(fmt::format("{}: {}", history_.repository, message));
  }

  /// Between this reading and those that the index has.
  void warn_of_differences() const {
    const auto is_here = [&](const auto& commit) { return repository_.has_object(commit.id); };
    const auto is_packed = [](const history::CommitRecord& commit) {
      return commit.state != CommitState::kOutside && (commit.selection & kUnpacked) == 0;
    };
    if (std::ranges::none_of(graph_.commits, is_here)) {
      say("has none of the commits in the index; HEAD and the names of its branches and tags now "
          "mean this repository");
    }
    if (history_.unpack && std::ranges::any_of(graph_.commits, is_packed)) {
      say("the index has commits that were read without --unpack, and their files stay packed; "
          "build it again with --unpack");
    }
  }

  /// Whether it is an older revision that was named to fill in the past. HEAD may go back.
  [[nodiscard]] bool lies_behind_tip(const GitId& id) const {
    const auto tip = graph_.references.find(std::string(history::kTipName));
    return history_.revisions != "HEAD" && tip != graph_.references.end() &&
           graph_.reaches(tip->second, id);
  }

  /// Only tags are looked up unless all are wanted, as a mirror may have a reference for each of
  /// thousands of pull requests.
  [[nodiscard]] std::vector<GitReference> commit_references() const {
    std::vector<GitReference> references;
    for (GitReference& one : repository_.references()) {
      const bool may_be_no_commit = (history_.all || one.name.starts_with("refs/tags/")) &&
                                    graph_.find_commit(one.target) == nullptr;
      const std::optional<GitId> commit =
          may_be_no_commit ? repository_.peel(one.target) : one.target;
      if (commit) {
        references.push_back({std::move(one.name), *commit});
      } else if (history_.all && !repository_.has_object(one.target)) {
        say(fmt::format("{}: skipped: its object is missing; run 'git fsck'", one.name));
      }
    }
    return references;
  }

  /// Returns whether the index lacked the commit, or any of its files.
  bool add_commit(const GitId& id) {
    const uint32_t number = graph_.commit_number(id);
    const CommitState old_state = graph_.commits[number].state;
    const uint64_t old_selection = graph_.commits[number].selection;
    if (old_state == CommitState::kWhole && (old_selection & ~kUnpacked) == selection_)
      return false;
    GitCommit commit = repository_.commit(id);
    const CommitState state = commit.is_cut ? CommitState::kCut : CommitState::kWhole;
    if (state < old_state) return false;
    const uint64_t documents = recording_.next_document;
    const std::vector<history::Change> changes = add_files(number, commit);
    if (state > old_state) {
      std::vector<uint32_t> parents;
      for (const GitId& parent : commit.parents) parents.push_back(graph_.commit_number(parent));
      graph_.commits[number] = {id,
                                state,
                                std::move(parents),
                                commit.commit_time,
                                commit.author_time,
                                commit.author_offset,
                                std::move(commit.author),
                                std::move(commit.subject)};
    }
    const bool was_packed = old_state != CommitState::kOutside && (old_selection & kUnpacked) == 0;
    graph_.commits[number].selection =
        selection_ | (history_.unpack && !was_packed ? kUnpacked : 0);
    const bool has_new_files = graph_.add_changes(number, changes);
    return has_new_files || state > old_state || recording_.next_document > documents;
  }

  std::vector<history::Change> add_files(uint32_t number, const GitCommit& commit) {
    const bool is_merge = commit.parents.size() > 1;
    std::vector<history::Change> changes;
    for (const FileChange& file : finder_.changes_of(graph_.commits[number].id, commit)) {
      const uint32_t path = graph_.path_number(file.path);
      history::Change& change = changes.emplace_back();
      if (file.before) change.before = graph_.version_number(path, *file.before);
      if (file.before && !is_merge) writer_.keep_text(change.before);
      if (!file.after) continue;
      change.after = graph_.version_number(path, *file.after);
      const auto has_it = [&](const GitId& parent) {
        return finder_.has_file(parent, file.path, *file.after);
      };
      if (graph_.versions[change.after].documents == 0 &&
          !(is_merge && std::any_of(commit.parents.begin() + 1, commit.parents.end(), has_it))) {
        writer_.write(change.after, number, change.before);
      }
    }
    return changes;
  }

  /// Returns whether the index has the commit.
  bool note_reference(const std::string& name, const GitId& id) {
    const history::CommitRecord* commit = graph_.find_commit(id);
    if (commit == nullptr) return false;
    const uint32_t number = graph_.commit_number(id);
    const auto [entry, is_new] = graph_.references.try_emplace(name, number);
    if (is_new || entry->second != number) recording_.has_changed = true;
    entry->second = number;
    return commit->state != CommitState::kOutside;
  }

  void note_references(const std::vector<GitReference>& references) {
    std::vector<std::string_view> left_out;
    for (const auto& [name, commit] : references) {
      if (!note_reference(name, commit) && is_branch_or_tag(name)) left_out.emplace_back(name);
    }
    // Whoever names a revision knows that there are others.
    if (!history_.all && history_.revisions != "HEAD") {
      graph_.references_left_out = std::min<uint64_t>(graph_.references_left_out, left_out.size());
      return;
    }
    if (history_.all) left_out.clear();
    graph_.references_left_out = left_out.size();
    if (left_out.empty()) return;
    say(fmt::format(
        "only HEAD is indexed, and {}{} other commits; --all takes every branch, tag "
        "and the stash",
        std::ranges::min(left_out),
        left_out.size() == 1 ? " has" : fmt::format(" and {} more have", left_out.size() - 1)));
  }

  void warn_if_cut(const std::vector<GitId>& commits) const {
    const auto cut = std::ranges::find(
        commits, CommitState::kCut, [&](const GitId& id) { return graph_.find_commit(id)->state; });
    if (cut == commits.end()) return;
    say(fmt::format(
        "the history is cut, as this is a shallow clone, so {:.12} is credited with all "
        "older lines; `git fetch --unshallow` gets the rest",
        history::to_hex(*cut)));
  }

  const GitHistory& history_;
  const InputOptions& options_;
  history::Recording& recording_;
  history::Graph& graph_;
  GitRepository repository_;
  ChangeFinder finder_;
  VersionWriter writer_;
  uint64_t selection_;
};

}  // namespace
}  // namespace runfold::input

namespace runfold {

void read_git_history(const GitHistory& history, const InputOptions& options, DocumentSink& sink) {
  if (is_sequence_format(options.format) || options.format == Format::kMediaWiki) {
    throw ArgumentError("a git history is read as text or lines; give --format text or lines");
  }
  if (history.unpack && options.raw) throw ArgumentError("give --unpack or --raw, not both");
  history::Recording unkept;
  history::Recording* recording = sink.history();
  input::HistoryReader(history, options, recording != nullptr ? *recording : unkept, sink).read();
}

}  // namespace runfold
