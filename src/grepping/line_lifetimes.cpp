#include <algorithm>
#include <iterator>

#include "grepping/line_numbering.hpp"
#include "runfold/history.hpp"

namespace runfold {
namespace grepping {
namespace {

using LineSet = std::vector<uint32_t>;  // ascending

/// A commit changed whether the file at a path has a line.
struct LineEvent {
  uint64_t commit = 0;
  uint64_t path = 0;
};

/// What some commits have done to one line. A merge is compared with its first parent, so it mostly
/// repeats what other commits did.
struct LineEvents {
  std::optional<LineEvent> first_added;
  std::optional<LineEvent> added;  // each the latest
  std::optional<LineEvent> removed;
  std::optional<LineEvent> removed_by_merge;
  int64_t files = 0;  // that it was added to, less those that it was removed from
};

class LifetimeFinder {
 public:
  LifetimeFinder(const Scope& scope, std::vector<LineSet> sets, uint64_t lines)
      : history_(*scope.history()),
        sets_(std::move(sets)),
        tip_(scope.revision().value_or(
            history_.find_reference(history::kTipName).value_or(history_.commit_count() - 1))),
        is_at_tip_(lines),
        on_line_(lines),
        elsewhere_(lines),
        abandoned_(lines) {
    for (const uint32_t version : history_.files_at(tip_)) {
      for (const uint32_t line : set_of(version)) is_at_tip_[line] = true;
    }
    const std::vector<bool> reached = history_.reached_from(tip_);
    const std::vector<bool> referenced = reached_from_references();
    for (uint64_t commit = 0; commit < reached.size(); ++commit) {
      if (reached[commit]) {
        add_commit(commit, on_line_);
      } else if (!scope.revision()) {
        add_commit(commit, referenced[commit] ? elsewhere_ : abandoned_);
      }
    }
    find_landings();
  }

  [[nodiscard]] std::optional<LineEvent> origin_of(uint64_t line) const {
    std::optional<LineEvent> oldest;
    for (const std::vector<LineEvents>* all : {&on_line_, &elsewhere_, &abandoned_}) {
      const std::optional<LineEvent>& first = (*all)[line].first_added;
      if (first && (!oldest || first->commit < oldest->commit)) oldest = first;
    }
    return oldest;
  }

  /// Whether only commits that no reference reaches have had the line.
  [[nodiscard]] bool is_abandoned(uint64_t line) const {
    return !is_at_tip_[line] && abandoned_[line].added && !has_seen(on_line_[line]) &&
           !has_seen(elsewhere_[line]);
  }

  /// Nothing if the line is still there.
  [[nodiscard]] std::optional<LineEvent> removal_of(uint64_t line) const {
    if (is_at_tip_[line]) return std::nullopt;
    const bool was_on_line = has_seen(on_line_[line]);
    const LineEvents& others = is_abandoned(line) ? abandoned_[line] : elsewhere_[line];
    const LineEvents& events = was_on_line ? on_line_[line] : others;
    const auto is_last = [&](const std::optional<LineEvent>& event) {
      return event && (!events.added || event->commit > events.added->commit);
    };
    if (!was_on_line && events.files > 0) return std::nullopt;
    if (is_last(events.removed) && events.files <= 0) return events.removed;
    if (is_last(events.removed_by_merge) &&
        !(events.removed && events.removed_by_merge->commit <= landings_[events.removed->commit])) {
      return events.removed_by_merge;
    }
    if (is_last(events.removed) || !events.added) return events.removed;
    // The merge that took in the commit with the line did not take the line.
    const uint64_t landing = landings_[events.added->commit];
    return landing > events.added->commit ? LineEvent{landing, events.added->path} : events.removed;
  }

 private:
  [[nodiscard]] static bool has_seen(const LineEvents& events) noexcept {
    return events.added || events.removed;
  }

  /// Parents have lower numbers than their children.
  [[nodiscard]] std::vector<bool> reached_from_references() const {
    std::vector<bool> reached(history_.commit_count());
    for (uint64_t i = 0; i < history_.references.size(); ++i)
      reached[history_.references[i]] = true;
    for (uint64_t commit = reached.size(); commit-- > 0;) {
      for (uint64_t k = 0; reached[commit] && k < history_.parent_count(commit); ++k)
        reached[history_.parent(commit, k)] = true;
    }
    return reached;
  }

  [[nodiscard]] const LineSet& set_of(uint32_t version) const {
    return version == history::kNone ? no_lines_ : sets_[version];
  }

  void add_commit(uint64_t commit, std::vector<LineEvents>& all) {
    const bool is_merge = history_.parent_count(commit) > 1;
    for (uint64_t i = history_.change_starts[commit]; i < history_.change_starts[commit + 1]; ++i) {
      const history::Change change = history_.change(i);
      const LineEvent event{commit, history_.path_of(change)};
      for (const uint32_t line : difference(change.before, change.after)) {
        (is_merge ? all[line].removed_by_merge : all[line].removed) = event;
        all[line].files -= is_merge ? 0 : 1;
      }
      for (const uint32_t line : difference(change.after, change.before)) {
        if (is_merge && all[line].added) continue;
        if (!all[line].added) all[line].first_added = event;
        all[line].added = event;
        ++all[line].files;
      }
    }
  }

  [[nodiscard]] LineSet difference(uint32_t version, uint32_t other) const {
    LineSet lines;
    std::ranges::set_difference(set_of(version), set_of(other), std::back_inserter(lines));
    return lines;
  }

  void find_landings() {
    landings_.resize(history_.commit_count());
    std::vector<uint64_t> first_parents = {tip_};
    while (history_.parent_count(first_parents.back()) > 0)
      first_parents.push_back(history_.parent(first_parents.back(), 0));
    std::vector<bool> has_landed(landings_.size());
    for (size_t i = first_parents.size(); i-- > 0;) {
      for (std::vector<uint64_t> pending = {first_parents[i]}; !pending.empty();) {
        const uint64_t commit = pending.back();
        pending.pop_back();
        if (has_landed[commit]) continue;
        has_landed[commit] = true;
        landings_[commit] = first_parents[i];
        for (uint64_t k = 0; k < history_.parent_count(commit); ++k)
          pending.push_back(history_.parent(commit, k));
      }
    }
  }

  const index::StoredHistory& history_;
  std::vector<LineSet> sets_;  // of each version
  LineSet no_lines_;
  uint64_t tip_;
  std::vector<bool> is_at_tip_;
  std::vector<LineEvents> on_line_;    // by the tip and its ancestors
  std::vector<LineEvents> elsewhere_;  // by other commits that a reference reaches
  std::vector<LineEvents> abandoned_;
  std::vector<uint64_t> landings_;  // the oldest first parent of the tip to reach each commit, or 0
};

}  // namespace
}  // namespace grepping

std::vector<LineLifetime> line_lifetimes(const Index& index, Index::Patterns patterns,
                                         const GrepOptions& options) {
  const Index stored = index.as_stored();
  const grepping::LineMatcher matcher(stored, patterns, options);
  const grepping::Scope scope(stored, options, grepping::Scope::At::kAncestors);
  const index::StoredHistory& history = *scope.history();
  scope.warn_if_cut();
  grepping::LineNumbering numbering;
  std::vector<grepping::LineSet> sets(history.blobs.size());
  std::vector<LineLifetime> lines;
  std::vector<uint64_t> numbers;  // of those
  std::vector<bool> is_listed;
  const auto note = [&](uint64_t document, uint64_t number) {
    if (const uint32_t version = scope.version_of(document); version != history::kNone)
      sets[version].push_back(number);
    if (number >= is_listed.size()) is_listed.resize(numbering.size());
    if (is_listed[number]) return;
    is_listed[number] = true;
    numbers.push_back(number);
    lines.push_back({numbering.text(number), document, std::nullopt, {}});
  };
  grepping::find_numbered(stored, matcher, scope, options, numbering, note);
  for (uint64_t i = 0, version = history.firsts.size(); version < sets.size(); ++i, ++version) {
    if (!scope.has_version(version) || scope.skips_version(version)) continue;
    for (const uint64_t number : numbers_in(history.texts[i], matcher, options, numbering))
      sets[version].push_back(number);
  }
  for (grepping::LineSet& set : sets) {
    std::ranges::sort(set);
    set.erase(std::unique(set.begin(), set.end()), set.end());
  }

  const grepping::LifetimeFinder finder(scope, std::move(sets), numbering.size());
  const History commits(stored);
  for (size_t i = 0; i < lines.size(); ++i) {
    const std::optional<grepping::LineEvent> origin = finder.origin_of(numbers[i]);
    if (origin && origin->commit < commits.commit_of(lines[i].first_document).value_or(0)) {
      lines[i].older_commit = origin->commit;
      lines[i].older_path = history.paths[origin->path];
    }
    const std::optional<grepping::LineEvent> removal = finder.removal_of(numbers[i]);
    lines[i].is_on_no_branch = !removal && finder.is_abandoned(numbers[i]);
    if (!removal) continue;
    lines[i].removed_by = removal->commit;
    lines[i].removed_from = history.paths[removal->path];
  }
  return lines;
}

}  // namespace runfold
