#pragma once

#include <span>

#include "local/candidates.hpp"

namespace runfold::local {

/// The result for LocalGoal::kAll and kAlleles. The candidates are in the order of their tracks.
[[nodiscard]] LocalResult align_all_copies(Task& task, const SeededQuery& query,
                                           std::span<const Candidate> candidates);

}  // namespace runfold::local
