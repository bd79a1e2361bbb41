#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace runfold {

/// What the letters of a collection stand for. Only nucleotides have a reverse strand.
enum class Alphabet : uint8_t {
  kBytes,    ///< Text.
  kDna,      ///< A pairs with T.
  kRna,      ///< A pairs with U.
  kProtein,  ///< Any sequences without strands.
};

/// The name that the command line uses, such as "dna".
[[nodiscard]] std::string_view to_string(Alphabet alphabet);

/// In upper case. IUPAC codes pair as their sets do, and a byte without a partner stays as it is.
/// Throws ArgumentError unless the alphabet is of nucleotides.
[[nodiscard]] std::string reverse_complement(Alphabet alphabet, std::string_view sequence);

}  // namespace runfold
