#pragma once

#include "merge/dropped_rows.hpp"
#include "merge/guest_walk.hpp"

namespace runfold::merge {

/// One of the two parts of a merge. Both have the same symbols.
struct Side {
  /// A run starts at each landmark, and at each head. Those in dropped rows are gone, and the
  /// positions of the others count from the start of the result.
  Part part;

  DroppedRows dropped{};
  construct::Symbol before_first = construct::kTerminator;  ///< What its terminator turns into.
};

/// The merged part, but for its `start`, in one pass over both BWTs. It has the landmarks of both
/// and the heads of the host. Fails a store::require if the walk does not fit the BWTs.
[[nodiscard]] Part interleave(Side host, const StepTable& host_table, const Side& guest,
                              Interleaving& found);

}  // namespace runfold::merge
