#pragma once

#include "construct/bwt.hpp"
#include "runfold/builder.hpp"

namespace runfold::indexing {

/// The kind that Kind::kAuto stands for. It follows from the runs alone, so nothing is built twice.
[[nodiscard]] Kind choose_kind(const construct::Bwt& bwt, const BuildOptions& options,
                               bool move_fits_memory);

}  // namespace runfold::indexing
