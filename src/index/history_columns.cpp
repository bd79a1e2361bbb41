// How a history is packed into columns, and what must hold for them.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "index/stored_history.hpp"

namespace runfold::index {
namespace {

using history::kNone;
using succinct::PackedArray;

/// For each old number its place in `order` plus 1, or 0 if it has none.
class Renumbering {
 public:
  Renumbering(const std::vector<uint32_t>& order, size_t size) : cells_(size) {
    for (uint32_t i = 0; i < order.size(); ++i) cells_[order[i]] = i + 1;
  }

  [[nodiscard]] uint64_t cell(uint32_t old) const noexcept {
    return old == kNone ? 0 : cells_[old];
  }
  [[nodiscard]] uint64_t operator[](uint32_t old) const noexcept { return cells_[old] - 1; }

 private:
  std::vector<uint32_t> cells_;
};

template <class Cell>
PackedArray column_of(std::span<const uint32_t> order, Cell cell) {
  std::vector<uint64_t> cells;
  cells.reserve(order.size());
  for (const uint32_t old : order) cells.push_back(cell(old));
  return PackedArray::of(cells);
}

std::vector<uint32_t> paths_in_order(const history::Graph& graph) {
  std::vector<uint32_t> order(graph.paths.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](uint32_t i) { return std::string_view(graph.paths[i]); });
  return order;
}

std::vector<uint32_t> versions_in_order(const history::Graph& graph) {
  std::vector<uint32_t> order;
  for (uint32_t i = 0; i < graph.versions.size(); ++i) {
    if (graph.versions[i].documents > 0 || graph.representative(i) == i) order.push_back(i);
  }
  std::ranges::stable_sort(order, {}, [&](uint32_t i) {
    return graph.versions[i].documents > 0 ? graph.versions[i].first_document : UINT64_MAX;
  });
  return order;
}

struct Numberings {
  Renumbering commits;
  Renumbering paths;
  Renumbering versions;
};

void pack_commits(const history::Graph& graph, const std::vector<uint32_t>& order,
                  const Numberings& numbers, HistoryColumns& out) {
  store::Buffer<history::ObjectId> ids;
  std::vector<uint64_t> parent_starts = {0};
  std::vector<uint64_t> parents;
  std::vector<uint64_t> change_starts = {0};
  std::vector<uint64_t> befores;
  std::vector<uint64_t> afters;
  for (const uint32_t old : order) {
    const history::CommitRecord& commit = graph.commits[old];
    ids.push_back(commit.id);
    for (const uint32_t parent : commit.parents) parents.push_back(numbers.commits[parent]);
    std::vector<history::Change> changes = commit.changes;
    std::ranges::sort(changes, {}, [&](auto one) { return numbers.paths[graph.path_of(one)]; });
    for (const history::Change& change : changes) {
      befores.push_back(numbers.versions.cell(graph.representative(change.before)));
      afters.push_back(numbers.versions.cell(graph.representative(change.after)));
    }
    parent_starts.push_back(parents.size());
    change_starts.push_back(befores.size());
  }
  out.ids = store::Array(std::move(ids));
  out.states =
      column_of(order, [&](uint32_t i) { return static_cast<uint64_t>(graph.commits[i].state); });
  out.parent_starts = PackedArray::of(parent_starts);
  out.parents = PackedArray::of(parents);
  out.change_starts = PackedArray::of(change_starts);
  out.befores = PackedArray::of(befores);
  out.afters = PackedArray::of(afters);
  std::string note;
  out.notes = PackedStrings(order.size(), [&](uint64_t i) {
    constexpr size_t kLongestField = 16 << 10;
    const history::CommitRecord& commit = graph.commits[order[i]];
    note = fmt::format("{} {} {} {} {}\n{}", commit.commit_time, commit.author_time,
                       commit.author_offset, commit.selection,
                       std::string_view(commit.author).substr(0, kLongestField),
                       std::string_view(commit.subject).substr(0, kLongestField));
    return std::string_view(note);
  });
}

void pack_versions(const history::Graph& graph, std::span<const uint32_t> order,
                   const Numberings& numbers, HistoryColumns& out) {
  const std::vector<history::Version>& all = graph.versions;
  const std::span<const uint32_t> indexed =
      order.first(std::ranges::count_if(order, [&](uint32_t i) { return all[i].documents > 0; }));
  store::Buffer<history::ObjectId> blobs;
  for (const uint32_t old : order) blobs.push_back(all[old].blob);
  out.blobs = store::Array(std::move(blobs));
  out.version_paths = column_of(order, [&](uint32_t i) { return numbers.paths[all[i].path]; });
  out.flags = column_of(order, [&](uint32_t i) {
    return (all[i].is_binary ? HistoryColumns::kBinary : 0) |
           (all[i].is_as_stored ? HistoryColumns::kAsStored : 0) |
           (all[i].documents == 0 && all[i].text ? HistoryColumns::kHasText : 0);
  });
  out.texts = PlainStrings(order.size() - indexed.size(), [&](uint64_t i) {
    const std::optional<std::string>& text = all[order[indexed.size() + i]].text;
    return text ? std::string_view(*text) : std::string_view();
  });
  out.firsts = column_of(indexed, [&](uint32_t i) { return all[i].first_document; });
  out.counts = column_of(indexed, [&](uint32_t i) { return all[i].documents; });
  out.version_commits =
      column_of(indexed, [&](uint32_t i) { return numbers.commits[all[i].commit]; });
  out.bases = column_of(indexed, [&](uint32_t i) { return numbers.versions.cell(all[i].base); });
  out.deltas = PlainStrings(indexed.size(),
                            [&](uint64_t i) { return std::string_view(all[indexed[i]].delta); });
}

bool ascends_to(const PackedArray& starts, uint64_t end) noexcept {
  return starts.size() > 0 && starts[starts.size() - 1] == end && starts.ascends();
}

bool holds_strings(const PackedStrings& strings, uint64_t count) noexcept {
  return strings.starts.size() == (count + PackedStrings::kGroup - 1) / PackedStrings::kGroup + 1;
}

}  // namespace

PlainStrings::PlainStrings(uint64_t count,
                           const std::function<std::string_view(uint64_t)>& string) {
  store::Buffer<char> all;
  std::vector<uint64_t> ends = {0};
  for (uint64_t i = 0; i < count; ++i) {
    all.append(string(i));
    ends.push_back(all.size());
  }
  bytes = store::Array(std::move(all));
  starts = PackedArray::of(ends);
}

void PlainStrings::audit() const {
  store::require(starts.size() <= kNone && ascends_to(starts, bytes.size()),
                 "strings lie in their section");
}

HistoryColumns HistoryColumns::of(const history::Graph& graph) {
  const std::vector<uint32_t> commit_order = history::oldest_first(graph.commits);
  const std::vector<uint32_t> path_order = paths_in_order(graph);
  const std::vector<uint32_t> version_order = versions_in_order(graph);
  const Numberings numbers{{commit_order, graph.commits.size()},
                           {path_order, graph.paths.size()},
                           {version_order, graph.versions.size()}};
  HistoryColumns out;
  pack_commits(graph, commit_order, numbers, out);
  out.paths = PlainStrings(
      path_order.size(), [&](uint64_t i) { return std::string_view(graph.paths[path_order[i]]); });
  pack_versions(graph, version_order, numbers, out);
  std::vector<std::string_view> names;
  std::vector<uint64_t> targets;
  for (const auto& [name, commit] : graph.references) {
    names.emplace_back(name);
    targets.push_back(numbers.commits[commit]);
  }
  out.reference_names = PackedStrings(names.size(), [&](uint64_t i) { return names[i]; });
  out.references = PackedArray::of(targets);
  out.left_out = graph.references_left_out;
  return out;
}

// Sizes are tied to sections first, as cells without width could claim any number.
void HistoryColumns::audit() const {
  using store::require;
  const uint64_t commits = ids.size();
  const uint64_t versions = blobs.size();
  const uint64_t indexed = firsts.size();
  require(commits > 0 && commits < kNone && states.size() == commits &&
              parent_starts.size() == commits + 1 && change_starts.size() == commits + 1 &&
              holds_strings(notes, commits) && states.all_below(3),
          "each commit has its cells");
  require(versions < kNone && indexed <= versions && version_paths.size() == versions &&
              flags.size() == versions && texts.size() == versions - indexed &&
              counts.size() == indexed && version_commits.size() == indexed &&
              bases.size() == indexed && deltas.size() == indexed && paths.size() <= versions,
          "each version has its cells");
  require(ascends_to(parent_starts, parents.size()) && ascends_to(change_starts, befores.size()) &&
              afters.size() == befores.size() &&
              (parents.width() > 0 || parents.size() <= commits * commits),
          "parents and changes are divided among the commits");
  for (uint64_t commit = 0, i = 0; commit < commits; ++commit) {
    for (const uint64_t end = parent_starts[commit + 1]; i < end; ++i) {
      if (parents[i] >= commit) require(false, "parents come before their children");
    }
  }
  for (uint64_t i = 0; i < befores.size(); ++i) {
    if (std::max(befores[i], afters[i]) - 1 >= versions) require(false, "a change has a version");
  }
  require(version_paths.all_below(paths.size()) && version_commits.all_below(commits),
          "each version has a path and a commit");
  for (uint64_t i = 0, end = 0; i < indexed; ++i) {
    if (firsts[i] < end || counts[i] == 0) require(false, "versions ascend by their documents");
    if (bases[i] > i) require(false, "a base is an earlier version");
    end = firsts[i] + counts[i];
  }
  require(references.size() < kNone && holds_strings(reference_names, references.size()) &&
              references.all_below(commits),
          "each reference has a name and a commit");
}

}  // namespace runfold::index
