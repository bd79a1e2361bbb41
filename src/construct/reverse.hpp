#pragma once

#include "construct/bwt.hpp"
#include "construct/runs.hpp"

namespace runfold::construct {

/// The runs of the text read backwards, again with the terminator last. Its suffix array orders the
/// prefixes of the text by their ends, and backward search in it reads a pattern left to right.
/// Reads only the starts, the symbols and the landmarks of `runs`.
[[nodiscard]] Runs reversed_runs(const Runs& runs, const RunOptions& options);

/// The same without samples. It frees `runs` before it sorts.
[[nodiscard]] Bwt reversed_bwt(Runs runs, const RunOptions& options);

}  // namespace runfold::construct
