#include "index/revisions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace runfold::index {
namespace {

using Resolved = std::variant<uint64_t, UnknownRevision>;

constexpr size_t kShortestId = 4;

/// In lower case, or empty if the text cannot be the start of an id.
std::string as_id_prefix(std::string_view text) {
  if (text.size() < kShortestId || text.size() > history::kHexDigits ||
      text.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos) {
    return {};
  }
  std::string prefix(text);
  for (char& digit : prefix) digit = static_cast<char>(digit | 0x20);
  return prefix;
}

Resolved resolve_id(const StoredHistory& history, const std::string& prefix) {
  const auto first_byte = static_cast<unsigned char>(std::stoi(prefix.substr(0, 2), nullptr, 16));
  std::optional<uint64_t> found;
  for (uint64_t i = 0; i < history.commit_count(); ++i) {
    if (history.ids[i][0] != first_byte || !history::to_hex(history.ids[i]).starts_with(prefix))
      continue;
    if (found)
      return UnknownRevision{"several commits have an id that starts so; give more digits"};
    found = i;
  }
  if (found) return *found;
  return UnknownRevision{"the index has no such commit; `runfold add --git` brings new ones"};
}

Resolved resolve_name(const StoredHistory& history, std::string_view name) {
  if (name == "@") name = "HEAD";
  for (const std::string_view folder :
       {"", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/"}) {
    if (const auto found = history.find_reference(fmt::format("{}{}", folder, name))) return *found;
  }
  if (const auto found = history.find_reference(fmt::format("refs/remotes/{}/HEAD", name)))
    return *found;
  if (const std::string prefix = as_id_prefix(name); !prefix.empty())
    return resolve_id(history, prefix);
  return UnknownRevision{
      "the index has no branch, tag or commit of this name; `runfold add --git REPO --all` brings "
      "all that the repository has"};
}

Resolved resolve_subject(const StoredHistory& history, std::string_view text) {
  for (uint64_t i = history.commit_count(); i-- > 0;) {
    if (history.commit(i).subject.find(text) != std::string::npos) return i;
  }
  return UnknownRevision{"no commit in the index has this text in its subject"};
}

/// Follows steps such as `~2^2`.
Resolved follow_steps(const StoredHistory& history, uint64_t commit, std::string_view steps) {
  while (!steps.empty()) {
    if (steps.starts_with("^{}") || steps.starts_with("^{commit}")) {
      steps.remove_prefix(steps.find('}') + 1);
      continue;
    }
    const char sign = steps.front();
    if (sign != '~' && sign != '^') return UnknownRevision{"only ~N and ^N may follow a name"};
    uint64_t number = 1;
    steps.remove_prefix(std::from_chars(steps.data() + 1, steps.data() + steps.size(), number).ptr -
                        steps.data());
    const uint64_t parent = sign == '^' ? number - 1 : 0;
    for (uint64_t left = sign == '^' ? std::min<uint64_t>(number, 1) : number; left > 0; --left) {
      if (parent >= history.parent_count(commit))
        return UnknownRevision{"the index has no such ancestor"};
      commit = history.parent(commit, parent);
    }
  }
  return commit;
}

std::optional<uint64_t> find_by_id_prefix(const ShardSet& shard_set, const std::string& prefix,
                                          std::string_view rest) {
  if (prefix.empty() || !is_named_by_commit(shard_set.name(0))) return std::nullopt;
  std::optional<uint64_t> found;
  for (uint64_t i = 0; i < shard_set.metadata().documents; ++i) {
    const std::string_view name = shard_set.name(i);
    if (!name.starts_with(prefix) || !is_named_by_commit(name) ||
        name.substr(history::kHexDigits + 1) != rest) {
      continue;
    }
    if (found) return std::nullopt;
    found = i;
  }
  return found;
}

}  // namespace

bool is_named_by_commit(std::string_view name) noexcept {
  return name.find_first_not_of("0123456789abcdef") == history::kHexDigits &&
         name[history::kHexDigits] == ':';
}

Resolved resolve_revision(const StoredHistory& history, std::string_view revision) {
  const std::string_view name = revision.substr(0, revision.find_first_of("~^"));
  Resolved found = revision.starts_with(":/") ? resolve_subject(history, revision.substr(2))
                                              : resolve_name(history, name);
  if (const uint64_t* commit = std::get_if<uint64_t>(&found); commit && !revision.starts_with(":/"))
    found = follow_steps(history, *commit, revision.substr(name.size()));
  const uint64_t* commit = std::get_if<uint64_t>(&found);
  if (commit != nullptr && history.state(*commit) == history::CommitRecord::State::kOutside)
    return UnknownRevision{"this commit lies before the range that was indexed"};
  return found;
}

std::optional<uint64_t> find_by_revision(const ShardSet& shard_set, std::string_view name) {
  const size_t colon = name.find(':');
  if (colon == std::string_view::npos || shard_set.content() == Content::kSequences)
    return std::nullopt;
  const std::string_view rest = name.substr(colon + 1);
  if (!shard_set.has_history())
    return find_by_id_prefix(shard_set, as_id_prefix(name.substr(0, colon)), rest);

  const StoredHistory& history = shard_set.history();
  const Resolved found = resolve_revision(history, name.substr(0, colon));
  if (!std::holds_alternative<uint64_t>(found)) return std::nullopt;
  // A line, or a member of an archive, has more than the path in its name.
  for (const uint32_t version : history.files_at(std::get<uint64_t>(found))) {
    if (!history.has_documents(version)) continue;
    const std::string_view path = history.paths[history.version_paths[version]];
    if (!rest.starts_with(path)) continue;
    const std::string id = history::to_hex(history.ids[history.version_commits[version]]);
    const auto document = shard_set.find(fmt::format("{}:{}", id, rest));
    if (document && history.version_of(*document) == version) return document;
  }
  return std::nullopt;
}

}  // namespace runfold::index
