#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"

namespace runfold::pangenome {

/// Gets some repeats, and says for each whether those inside it are wanted.
using RepeatVisitor = std::function<std::vector<bool>(Index::Patterns repeats)>;

/// Visits the maximal repeats in `texts` that occur between `least` and `most` times in the index,
/// over its strands, and have at least `min_length` letters. A repeat is maximal if it occurs less
/// often with the letter before or after it in its text. The views are into the texts, in no order.
///
/// Those that lie in no longer one are the super-maximal matches with a count of at least `least`.
/// Any other is such a match, with a higher count, inside a repeat that was found before.
void for_each_shared_repeat(const Index& index, Index::Patterns texts, uint64_t min_length,
                            uint64_t least, uint64_t most, const RepeatVisitor& visit);

}  // namespace runfold::pangenome
