#pragma once

#include <cstdint>
#include <functional>

#include "tree/grammar_builder.hpp"

namespace runfold::tree {

/// Gives `builder` the array TDE of section 6.1: cell p is the tree depth of the lowest common
/// ancestor of the leaves p - 1 and p, and cell 0 is 0.
///
/// From one cell to the next, the depth grows by the inner nodes whose first leaf lies between
/// them, and falls by those whose last does. Only a pass from the right knows the first leaves. One
/// such pass notes its state at the end of each `piece` of cells, and is repeated from there when
/// the pass from the left gets to the piece. `on_progress` is told how much of both is done.
void add_tree_depths(const Grammar& lcp, uint64_t piece, GrammarBuilder& builder,
                     const std::function<void(uint64_t done, uint64_t total)>& on_progress);

}  // namespace runfold::tree
