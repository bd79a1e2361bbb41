#include "history/graph.hpp"

#include <algorithm>
#include <queue>
#include <tuple>
#include <unordered_set>

#include "runfold/error.hpp"

namespace runfold::history {

uint32_t Graph::commit_number(const ObjectId& id) {
  const auto [entry, is_new] = commit_numbers_.try_emplace(id, commits.size());
  if (is_new) commits.push_back({.id = id});
  return entry->second;
}

uint32_t Graph::path_number(const std::string& path) {
  const auto [entry, is_new] = path_numbers_.try_emplace(path, paths.size());
  if (is_new) paths.push_back(path);
  return entry->second;
}

uint32_t Graph::version_number(uint32_t path, const ObjectId& blob) {
  const auto found = version_numbers_.find({path, blob});
  return found == version_numbers_.end() ? add_version({path, blob}) : found->second;
}

const CommitRecord* Graph::find_commit(const ObjectId& id) const {
  const auto found = commit_numbers_.find(id);
  return found == commit_numbers_.end() ? nullptr : &commits[found->second];
}

bool Graph::reaches(uint32_t commit, const ObjectId& ancestor) const {
  std::vector<bool> is_seen(commits.size());
  for (std::vector<uint32_t> pending = {commit}; !pending.empty();) {
    const uint32_t next = pending.back();
    pending.pop_back();
    if (commits[next].id == ancestor) return true;
    if (is_seen[next]) continue;
    is_seen[next] = true;
    pending.insert(pending.end(), commits[next].parents.begin(), commits[next].parents.end());
  }
  return false;
}

uint32_t Graph::add_version(Version version) {
  const auto number = static_cast<uint32_t>(versions.size());
  uint32_t& chosen =
      version_numbers_.try_emplace({version.path, version.blob}, number).first->second;
  versions.push_back(std::move(version));
  if (versions[chosen].documents == 0 && (versions.back().documents > 0 || versions.back().text))
    chosen = number;
  return number;
}

uint32_t Graph::representative(uint32_t version) const {
  if (version == kNone) return kNone;
  return version_numbers_.at({versions[version].path, versions[version].blob});
}

bool Graph::add_changes(uint32_t commit, const std::vector<Change>& changes) {
  std::vector<Change>& known = commits[commit].changes;
  std::unordered_set<uint32_t> covered;
  for (const Change& change : known) covered.insert(path_of(change));
  const size_t count = known.size();
  for (const Change& change : changes) {
    if (!covered.contains(path_of(change))) known.push_back(change);
  }
  return known.size() > count;
}

void Graph::append(Graph other, uint64_t first_document) {
  if (commits.empty() && versions.empty() && first_document == 0) {
    *this = std::move(other);
    return;
  }
  const auto moved = [first = static_cast<uint32_t>(versions.size())](uint32_t version) {
    return version == kNone ? kNone : first + version;
  };
  std::vector<uint32_t> numbers;
  numbers.reserve(other.commits.size());
  for (const CommitRecord& commit : other.commits) numbers.push_back(commit_number(commit.id));
  for (Version& version : other.versions) {
    version.path = path_number(other.paths[version.path]);
    version.first_document += first_document;
    if (version.commit != kNone) version.commit = numbers[version.commit];
    version.base = moved(version.base);
    add_version(std::move(version));
  }
  for (size_t i = 0; i < numbers.size(); ++i) {
    CommitRecord& commit = other.commits[i];
    for (uint32_t& parent : commit.parents) parent = numbers[parent];
    for (Change& change : commit.changes) change = {moved(change.before), moved(change.after)};
    if (commit.state > commits[numbers[i]].state) {
      commits[numbers[i]] = std::move(commit);
    } else if (commit.state == commits[numbers[i]].state) {
      add_changes(numbers[i], commit.changes);
    }
  }
  for (const auto& [name, commit] : other.references) references[name] = numbers[commit];
  references_left_out = other.references_left_out;
}

std::vector<uint32_t> oldest_first(const std::vector<CommitRecord>& commits) {
  const auto is_later = [&](uint32_t a, uint32_t b) {
    return std::tie(commits[a].commit_time, commits[a].id) >
           std::tie(commits[b].commit_time, commits[b].id);
  };
  std::priority_queue<uint32_t, std::vector<uint32_t>, decltype(is_later)> ready(is_later);
  std::vector<std::vector<uint32_t>> children(commits.size());
  std::vector<size_t> unlisted_parents(commits.size());
  for (uint32_t i = 0; i < commits.size(); ++i) {
    for (const uint32_t parent : commits[i].parents) children[parent].push_back(i);
    unlisted_parents[i] = commits[i].parents.size();
    if (unlisted_parents[i] == 0) ready.push(i);
  }
  std::vector<uint32_t> order;
  while (!ready.empty()) {
    order.push_back(ready.top());
    ready.pop();
    for (const uint32_t child : children[order.back()]) {
      if (--unlisted_parents[child] == 0) ready.push(child);
    }
  }
  if (order.size() < commits.size()) throw InputError("a commit is among its own ancestors");
  return order;
}

}  // namespace runfold::history
