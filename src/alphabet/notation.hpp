#pragma once

#include <string>
#include <string_view>

namespace runfold::alphabet {

/// Reads a sequence as order forms, papers and GenBank print it. Quotes around it and numbers that
/// stand apart are dropped, and all white space becomes blanks.
///
/// From nucleotides it also drops the marks 5' and 3' and labels such as FAM. It writes `[AG]` and
/// `(A/G)` as R, and turns round a sequence that is written from 3' to 5'.
[[nodiscard]] std::string without_notation(std::string_view typed, bool nucleotides);

}  // namespace runfold::alphabet
