#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace runfold::report {

/// An order of the lines of a picture, which are equally long, in which equal lines are
/// neighbours. It starts from the darkest line and goes on to the nearest that is left; lines that
/// are too many for that are only sorted. `cells` say which are equal, and `shades` how near.
[[nodiscard]] std::vector<size_t> similar_order(const std::vector<std::vector<uint64_t>>& cells,
                                                const std::vector<std::vector<uint8_t>>& shades);

}  // namespace runfold::report
