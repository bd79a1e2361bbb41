#include "runfold/groups.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "index/group_labels.hpp"
#include "index/path_names.hpp"
#include "index/shard_set.hpp"
#include "runfold/index.hpp"

namespace runfold {
namespace index {
namespace {

using LabelSpans = std::vector<GroupLabels::Span>;

/// The labels of all shards, with documents numbered through all.
GroupLabels joined_labels(const ShardSet& shard_set) {
  GroupLabels joined;
  for (size_t i = 0; i < shard_set.shard_count(); ++i) {
    const Shard& shard = shard_set.shard(i);
    const GroupLabels labels(shard.reader(), shard.metadata().documents);
    for (const auto& [first, label] : labels.spans())
      joined.set(shard_set.first_document(i) + first, label);
  }
  return joined;
}

/// The name of each span's group. It is empty for a span of records.
StringList names_of_spans(const LabelSpans& spans) {
  std::vector<std::string_view> paths;
  std::vector<size_t> path_of_span(spans.size());
  std::unordered_map<std::string_view, size_t> last_with_path;
  for (size_t i = 0; i < spans.size(); ++i) {
    const GroupLabel& label = spans[i].label;
    if (label.by != GroupBy::kFile) continue;
    if (!label.resumes || !last_with_path.contains(label.key)) {
      last_with_path[label.key] = paths.size();
      paths.emplace_back(label.key);
    }
    path_of_span[i] = last_with_path[label.key];
  }
  const StringList of_paths = names_for_paths(paths);
  StringList names;
  for (size_t i = 0; i < spans.size(); ++i) {
    const GroupLabel& label = spans[i].label;
    names.add(label.by == GroupBy::kFile ? of_paths[path_of_span[i]] : label.key);
  }
  return names;
}

/// Writes the group of each document, and gives the names of the groups.
DistinctNames number_groups(const ShardSet& shard_set, const LabelSpans& spans,
                            std::span<uint32_t> groups) {
  const StringList span_names = names_of_spans(spans);
  std::unordered_map<std::string_view, uint32_t> numbers;
  StringList names;
  for (size_t i = 0; i < spans.size(); ++i) {
    const uint64_t end = i + 1 < spans.size() ? spans[i + 1].first : groups.size();
    if (spans[i].label.by == GroupBy::kRecord) {
      for (uint64_t document = spans[i].first; document < end; ++document) {
        groups[document] = static_cast<uint32_t>(names.size());
        names.add(shard_set.name(document));
      }
    } else {
      const auto [entry, is_new] = numbers.try_emplace(span_names[i], names.size());
      if (is_new) names.add(span_names[i]);
      std::ranges::fill(groups.subspan(spans[i].first, end - spans[i].first), entry->second);
    }
  }
  return DistinctNames(names);
}

}  // namespace
}  // namespace index

struct Groups::State {
  explicit State(const index::ShardSet& source)
      : shard_set(source), of_documents(source.metadata().documents) {
    const index::GroupLabels labels = index::joined_labels(shard_set);
    last_rule = labels.spans().back().label.by;
    if (labels.are_records()) {
      std::iota(of_documents.begin(), of_documents.end(), 0);
    } else {
      names = index::number_groups(shard_set, labels.spans(), of_documents);
      list_members(names->names.size());
    }
  }

  void list_members(uint64_t groups) {
    starts.resize(groups + 1);
    for (const uint32_t group : of_documents) ++starts[group];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    members.resize(of_documents.size());
    for (auto document = static_cast<uint32_t>(members.size()); document-- > 0;)
      members[--starts[of_documents[document]]] = document;
  }

  [[nodiscard]] uint64_t size() const noexcept {
    return names ? names->names.size() : of_documents.size();
  }

  void check(uint64_t group) const {
    if (group < size()) return;
    throw ArgumentError(fmt::format("{}: there is no group number {}; there are {}",
                                    shard_set.path(), group, size()));
  }

  const index::ShardSet& shard_set;
  std::vector<uint32_t> of_documents;
  GroupBy last_rule = GroupBy::kRecord;

  // None of these if the groups are the records.
  std::optional<index::DistinctNames> names;
  std::vector<uint32_t> members;  // the documents, by group
  std::vector<uint32_t> starts;   // of each group in those, and their end
};

Groups::Groups(const index::ShardSet& shard_set) : state_(std::make_unique<State>(shard_set)) {}
Groups::Groups(Groups&& other) noexcept = default;
Groups& Groups::operator=(Groups&& other) noexcept = default;
Groups::~Groups() = default;

uint64_t Groups::size() const noexcept { return state_->size(); }

std::string_view Groups::name(uint64_t group) const {
  const State& state = *state_;
  state.check(group);
  return state.names ? state.names->names[group] : state.shard_set.name(group);
}

std::optional<uint64_t> Groups::find(std::string_view name) const {
  const State& state = *state_;
  return state.names ? state.names->names.find(name, state.names->sorted)
                     : state.shard_set.find(name);
}

std::span<const uint32_t> Groups::documents(uint64_t group) const {
  state_->check(group);
  if (are_records()) return of_documents().subspan(group, 1);
  const uint32_t start = state_->starts[group];
  return std::span(state_->members).subspan(start, state_->starts[group + 1] - start);
}

uint64_t Groups::length(uint64_t group) const {
  uint64_t total = 0;
  for (const uint32_t document : documents(group))
    total += state_->shard_set.bounds().length(document);
  return total;
}

std::span<const uint32_t> Groups::of_documents() const noexcept { return state_->of_documents; }
bool Groups::are_records() const noexcept { return !state_->names; }

GroupBy Groups::for_more_files() const noexcept {
  const bool is_one_record = are_records() && size() == 1;
  return is_one_record || state_->last_rule == GroupBy::kName ? GroupBy::kFile : state_->last_rule;
}

std::optional<std::string> warning_for_contigs(const Index& index) {
  // One genome has about two runs in three letters, and two similar ones about half as many.
  constexpr uint64_t kTellingLength = 2000;
  if (index.content() != Content::kSequences || !index.groups().are_records()) return std::nullopt;
  const Stats stats = index.stats();
  if (stats.documents < 2 || stats.length < kTellingLength || 2 * stats.runs < stats.length)
    return std::nullopt;
  return fmt::format(
      "each of its {} records is a group of its own, the default for a single file; if they are "
      "one genome, build that index again with --group-by file",
      stats.documents);
}

}  // namespace runfold
