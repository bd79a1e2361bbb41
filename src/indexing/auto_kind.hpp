#pragma once

#include "construct/runs.hpp"
#include "runfold/builder.hpp"

namespace runfold::indexing {

/// The kind that Kind::kAuto stands for. It follows from the runs alone, so nothing is built twice.
[[nodiscard]] Kind choose_kind(const construct::Runs& runs, const BuildOptions& options);

}  // namespace runfold::indexing
