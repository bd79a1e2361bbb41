#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "index/shard_set.hpp"

/// Git's ways to name commits and their files, without a repository.
namespace runfold::index {

struct UnknownRevision {
  std::string cause;
};

/// As History::resolve.
[[nodiscard]] std::variant<uint64_t, UnknownRevision> resolve_revision(const StoredHistory& history,
                                                                       std::string_view revision);

/// The document that REV:PATH names. In an index without commits, REV is the start of an id.
[[nodiscard]] std::optional<uint64_t> find_by_revision(const ShardSet& shard_set,
                                                       std::string_view name);

/// Whether a name starts with the full id of a commit and a colon.
[[nodiscard]] bool is_named_by_commit(std::string_view name) noexcept;

}  // namespace runfold::index
