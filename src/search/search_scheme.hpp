#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runfold/align.hpp"
#include "search/letters.hpp"

namespace runfold::search {

/// The distinct strings of a bidirectional index within the errors of a folded pattern, or nothing
/// if that takes more than `budget` steps. None crosses the end of a circle.
///
/// Cut into k + 1 parts, a match with k errors has a part from which on the next j parts never hold
/// j errors (Kärkkäinen and Na, ALENEX 2007). So one search starts at each part, goes right under
/// that limit, and then left. Errors come only once the string is rare, where backtracking from one
/// end tries them all while every string still occurs.
[[nodiscard]] std::optional<std::vector<std::string>> strings_by_scheme(const Index& index,
                                                                        const Letters& letters,
                                                                        std::string_view pattern,
                                                                        const AlignOptions& options,
                                                                        uint64_t budget);

}  // namespace runfold::search
