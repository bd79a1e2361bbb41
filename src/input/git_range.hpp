#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "history/graph.hpp"
#include "input/git_repository.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

struct GitRange {
  std::vector<GitId> commits;  ///< Parents before children, and otherwise oldest first.
  std::optional<GitId> tip;    ///< The revision, or the right end of the range.
};

/// The commits of `REV`, `A..B` or `A...B`, and with `history.all` those of the `references`, which
/// must name commits. What `known` has is not read again.
///
/// libgit2's own walk (1.5) is not used because it fails in a shallow clone.
[[nodiscard]] GitRange commits_of_range(const GitRepository& repository, const GitHistory& history,
                                        std::span<const GitReference> references,
                                        const history::Graph& known);

}  // namespace runfold::input
