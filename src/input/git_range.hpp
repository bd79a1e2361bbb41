#pragma once

#include <string>
#include <vector>

#include "input/git_repository.hpp"

namespace runfold::input {

/// The commits of `REV`, `A..B` or `A...B`: parents before children, and otherwise oldest first.
/// libgit2's own walk (1.5) is not used because it fails in a shallow clone.
[[nodiscard]] std::vector<GitId> commits_of_range(const GitRepository& repository,
                                                  const std::string& range);

}  // namespace runfold::input
