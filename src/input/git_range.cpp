#include "input/git_range.hpp"

#include <map>
#include <set>
#include <utility>

namespace runfold::input {
namespace {

struct CommitNode {
  unsigned sides = 0;  // kLeftSide and kRightSide, if that end of the range reaches it
  int64_t time = 0;
  size_t unlisted_parents = 0;
  std::vector<GitId> children;
};

using CommitGraph = std::map<GitId, CommitNode>;

constexpr unsigned kLeftSide = 1;
constexpr unsigned kRightSide = 2;

void add_ancestors(const GitRepository& repository, const std::string& revision, unsigned side,
                   CommitGraph& graph) {
  std::vector<GitId> pending = {repository.resolve(revision.empty() ? "HEAD" : revision)};
  while (!pending.empty()) {
    const GitId id = pending.back();
    pending.pop_back();
    CommitNode& node = graph[id];
    if ((node.sides & side) != 0) continue;
    const GitCommit commit = repository.commit(id);
    if (node.sides == 0) {
      node.time = commit.time;
      node.unlisted_parents = commit.parents.size();
      for (const GitId& parent : commit.parents) graph[parent].children.push_back(id);
    }
    node.sides |= side;
    pending.insert(pending.end(), commit.parents.begin(), commit.parents.end());
  }
}

}  // namespace

std::vector<GitId> commits_of_range(const GitRepository& repository, const std::string& range) {
  const size_t dots = range.find("..");
  const bool symmetric = range.find("...") != std::string::npos;
  CommitGraph graph;
  if (dots == std::string::npos) {
    add_ancestors(repository, range, kRightSide, graph);
  } else {
    add_ancestors(repository, range.substr(0, dots), kLeftSide, graph);
    add_ancestors(repository, range.substr(dots + (symmetric ? 3 : 2)), kRightSide, graph);
  }

  std::set<std::pair<int64_t, GitId>> ready;
  for (const auto& [id, node] : graph) {
    if (node.unlisted_parents == 0) ready.emplace(node.time, id);
  }
  std::vector<GitId> commits;
  while (!ready.empty()) {
    const GitId id = ready.extract(ready.begin()).value().second;
    const CommitNode& node = graph[id];
    if (node.sides == kRightSide || (symmetric && node.sides == kLeftSide)) commits.push_back(id);
    for (const GitId& child : node.children) {
      CommitNode& next = graph[child];
      if (--next.unlisted_parents == 0) ready.emplace(next.time, child);
    }
  }
  return commits;
}

}  // namespace runfold::input
