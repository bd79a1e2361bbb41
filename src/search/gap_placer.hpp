#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "search/letters.hpp"

namespace runfold::search {

/// The CIGAR string of a folded pattern against all of a folded text. Of the alignments with the
/// fewest errors it takes one with the fewest gaps, and puts each gap as far left as it goes, so
/// that all reads with one indel show it at one place. Throws ArgumentError if more than
/// `most_errors` are needed.
///
/// This is Gotoh's method in a band, at a cost of the length times the errors. Where that table
/// would be large, edlib's alignment is cut inside long matches, and each part is aligned anew.
[[nodiscard]] std::string place_gaps(const Letters& letters, std::string_view pattern,
                                     std::string_view text, uint64_t most_errors);

}  // namespace runfold::search
