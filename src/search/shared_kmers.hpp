#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "runfold/index.hpp"

namespace runfold::search {

/// Adds to the cell of each group the number of positions in `letters` whose k-mer it holds. The
/// letters are tidy.
///
/// If two neighbouring k-mers and the (k + 1)-mer that they form all occur equally often, they
/// have the same occurrences, shifted by one. So all are counted, which is cheap, and only the
/// first of each such chain is located.
void count_shared_kmers(const Index& index, std::string_view letters, uint64_t k, Strands strands,
                        std::span<uint64_t> cells);

}  // namespace runfold::search
