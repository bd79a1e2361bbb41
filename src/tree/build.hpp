#pragma once

#include "engine/kind.hpp"
#include "tree/irreducibles.hpp"

namespace runfold::tree {

/// Writes what Arrays needs beside the move tables. It passes over all n cells of each array, and
/// holds none of them.
void write_arrays(const construct::Runs& runs, Irreducibles irreducibles,
                  const construct::RunOptions& options, store::Writer& out);

}  // namespace runfold::tree
