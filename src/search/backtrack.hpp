#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runfold/align.hpp"
#include "search/letters.hpp"

namespace runfold::search {

/// Gives `visit` the distinct strings of the collection within the errors of a folded pattern,
/// until it returns false. They are found by trying every letter with a cursor, so the time does
/// not depend on how often they occur, but grows fast with the errors. Returns false if it gave up
/// after `budget` steps, or because the index has circles and a string could outreach their seams.
bool for_each_string_near(const Index& index, const Letters& letters, std::string_view pattern,
                          const AlignOptions& options, uint64_t budget,
                          const std::function<bool(const std::string&)>& visit);

/// All those strings, or nothing if the budget is too small.
[[nodiscard]] std::optional<std::vector<std::string>> strings_near(const Index& index,
                                                                   const Letters& letters,
                                                                   std::string_view pattern,
                                                                   const AlignOptions& options,
                                                                   uint64_t budget);

/// Up to `most` strings to search for a seed: those of the collection that it matches if it has
/// degenerate letters, and otherwise the seed itself.
[[nodiscard]] std::vector<std::string> spellings(const Index& index, const Letters& letters,
                                                 std::string_view seed, uint64_t most);

}  // namespace runfold::search
