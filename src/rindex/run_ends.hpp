#pragma once

#include "rindex/steps.hpp"

namespace runfold::rindex {

/// The BWT's runs by symbol. LF takes each to a run of psi, and this is their order there.
[[nodiscard]] succinct::PackedBuffer runs_by_symbol(const construct::Runs& runs);

/// Takes the samples out of `runs`.
[[nodiscard]] RunEnds psi_run_ends(construct::Runs& runs, const succinct::PackedBuffer& order);

}  // namespace runfold::rindex
