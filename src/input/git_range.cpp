#include "input/git_range.hpp"

#include <algorithm>

namespace runfold::input {
namespace {

constexpr uint8_t kLeftSide = 1;
constexpr uint8_t kRightSide = 2;

/// The ancestors of some commits, each marked with the sides of the range that reach it.
class Ancestry {
 public:
  Ancestry(const GitRepository& repository, const history::Graph& known)
      : repository_(repository), known_(known) {}

  void add(const GitId& tip, uint8_t side) {
    for (std::vector<uint32_t> pending = {graph_.commit_number(tip)}; !pending.empty();) {
      const uint32_t number = pending.back();
      pending.pop_back();
      sides_.resize(graph_.commits.size());
      if ((sides_[number] & side) != 0) continue;
      if (sides_[number] == 0) read(number);
      sides_[number] |= side;
      const std::vector<uint32_t>& parents = graph_.commits[number].parents;
      pending.insert(pending.end(), parents.begin(), parents.end());
    }
  }

  [[nodiscard]] std::vector<GitId> on_one_side(bool left_too) const {
    std::vector<GitId> ids;
    for (const uint32_t i : history::oldest_first(graph_.commits)) {
      if (sides_[i] == kRightSide || (left_too && sides_[i] == kLeftSide))
        ids.push_back(graph_.commits[i].id);
    }
    return ids;
  }

 private:
  void read(uint32_t number) {
    const GitId id = graph_.commits[number].id;
    std::vector<uint32_t> parents;
    const history::CommitRecord* record = known_.find_commit(id);
    // The commit may be there and its parents not, if the index was built from a deeper clone.
    if (record != nullptr && record->state == history::CommitRecord::State::kWhole &&
        !repository_.is_shallow()) {
      for (const uint32_t parent : record->parents)
        parents.push_back(graph_.commit_number(known_.commits[parent].id));
      graph_.commits[number].commit_time = record->commit_time;
    } else {
      const GitCommit commit = repository_.commit(id);
      for (const GitId& parent : commit.parents) parents.push_back(graph_.commit_number(parent));
      graph_.commits[number].commit_time = commit.commit_time;
    }
    graph_.commits[number].parents = std::move(parents);
  }

  const GitRepository& repository_;
  const history::Graph& known_;
  history::Graph graph_;
  std::vector<uint8_t> sides_;
};

}  // namespace

GitRange commits_of_range(const GitRepository& repository, const GitHistory& history,
                          std::span<const GitReference> references, const history::Graph& known) {
  const auto resolve = [&](const std::string& revision) {
    return repository.resolve(revision.empty() ? "HEAD" : revision);
  };
  const std::string& range = history.revisions;
  const size_t dots = range.starts_with(":/") ? std::string::npos : range.find("..");
  const bool symmetric = dots != std::string::npos && range.substr(dots, 3) == "...";
  Ancestry ancestry(repository, known);
  std::optional<GitId> tip;
  if (dots != std::string::npos) {
    ancestry.add(resolve(range.substr(0, dots)), kLeftSide);
    tip = resolve(range.substr(dots + (symmetric ? 3 : 2)));
  } else if (!history.all || range != "HEAD" ||
             std::ranges::count(references, range, &GitReference::name) > 0) {
    tip = resolve(range);
  }
  if (tip) ancestry.add(*tip, kRightSide);
  for (size_t i = 0; history.all && i < references.size(); ++i)
    ancestry.add(references[i].target, kRightSide);
  return {ancestry.on_one_side(symmetric), tip};
}

}  // namespace runfold::input
