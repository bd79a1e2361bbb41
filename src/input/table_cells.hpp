#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/alphabet.hpp"

// What the cells of a table of sequences are, judged one by one.
namespace runfold::input {

/// The letters of a cell that holds a sequence of this alphabet, or else 0. It allows for a typing
/// mistake, so that such a row is not taken for a title. For text, any cell counts.
[[nodiscard]] size_t sequence_length(std::string_view cell, Alphabet alphabet);

/// A weaker test, for a column that is known to hold sequences: also true for short degenerate ones
/// such as RRYY, but not for a placeholder such as NA.
[[nodiscard]] bool may_be_sequence(std::string_view cell, Alphabet alphabet);

/// What a cell says of its column if it is a heading, from the least to the most sure that the
/// column holds names.
enum class Heading : uint8_t {
  kUnknown,
  kSequence,  ///< As in "Sequence (5'-3')" or "forward".
  kSubject,   ///< As in "gene".
  kEither,    ///< As in "primer", which may stand over names or over sequences.
  kName,      ///< As in "Primer name" or "ID".
};

[[nodiscard]] Heading heading_of(std::string_view cell);

/// The words of a heading in lower case, also where they are joined as in `PrimerID`.
[[nodiscard]] std::vector<std::string> heading_words(std::string_view cell);

/// Whether a cell has neither a letter nor a digit, as in a rule of dashes.
[[nodiscard]] bool is_filler(std::string_view cell) noexcept;

/// For a row that was split at blanks: joins the groups of one sequence, as in `ACG GAT CC`, into
/// one cell again. A name before them and whole sequences side by side stay apart, and a comment
/// after
/// `#` becomes one cell.
void join_groups(std::vector<std::string>& cells, Alphabet alphabet);

}  // namespace runfold::input
