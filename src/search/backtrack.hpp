#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runfold/align.hpp"
#include "search/letters.hpp"

namespace runfold::search {

/// The distinct strings of the collection within the errors of a folded pattern, by trying every
/// letter with a cursor. The time does not depend on how often they occur, but grows fast with the
/// errors. Stops at `max_hits` strings, and gives up after `budget` steps.
[[nodiscard]] std::optional<std::vector<std::string>> strings_near(const Index& index,
                                                                   const Letters& letters,
                                                                   std::string_view pattern,
                                                                   const AlignOptions& options,
                                                                   uint64_t budget);

}  // namespace runfold::search
