#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/index.hpp"

namespace runfold {

/// How a search treats degenerate letters such as R and N.
enum class DegenerateLetters : uint8_t {
  kLiteral,   ///< They match only themselves, although the search could be given `iupac`.
  kExpanded,  ///< They match their bases.
  kVerbatim,  ///< They and X in a protein match only themselves, as in grep.
  kInReads,   ///< They end a match, as in MEMs and matching statistics. That needs no warning.
};

/// Warnings about patterns that may find less than their author expects, such as a degenerate
/// primer in an exact search. There is at most one of each kind, and none for an index of text.
[[nodiscard]] std::vector<std::string> pattern_warnings(
    const Index& index, Index::Patterns patterns,
    DegenerateLetters degenerate = DegenerateLetters::kLiteral);

/// For a search that works on Index::as_stored, such as "grep": a warning if there are circles.
[[nodiscard]] std::optional<std::string> warning_for_circles(const Index& index,
                                                             std::string_view search);

}  // namespace runfold
