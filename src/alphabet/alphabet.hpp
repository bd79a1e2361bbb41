#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "runfold/alphabet.hpp"

namespace runfold::alphabet {

/// How often each byte occurs.
using ByteCounts = std::array<uint64_t, 256>;

/// Sequences in upper case are nucleotides if at most 1% of their letters are neither IUPAC codes
/// nor X, and at least a quarter are A, C, G, T, U or N. They are RNA if U outnumbers T.
[[nodiscard]] Alphabet detect_alphabet(const ByteCounts& counts) noexcept;

[[nodiscard]] constexpr bool has_strands(Alphabet alphabet) noexcept {
  return alphabet == Alphabet::kDna || alphabet == Alphabet::kRna;
}

/// The IUPAC code of each set of bases, where A, C, G and T are the bits 1, 2, 4 and 8.
inline constexpr std::string_view kCodeOfBases = "-ACMGRSVTWYHKDBN";

/// The letters that stand for several bases. I is inosine, which pairs with all four.
inline constexpr std::string_view kDegenerateBases = "RYSWKMBDHVNI";

/// Writes the reverse complement in upper case. IUPAC codes pair as their sets do, and a byte
/// without a partner stays as it is.
void write_reverse_complement(Alphabet alphabet, std::string_view pattern, char* out) noexcept;

}  // namespace runfold::alphabet
