#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace runfold {

/// The data structure that answers searches.
enum class Kind : uint8_t {
  kMove,   ///< Move tables for LF and phi: the fastest.
  kR,      ///< The r-index: a run-length BWT, with samples at the ends of all runs.
  kRCsa,   ///< The same on run-length psi.
  kSr,     ///< The r-index without the samples that crowd together in the text.
  kSrCsa,  ///< The same on run-length psi.
  kLz77,   ///< The Lempel-Ziv self-index: the smallest, and the slowest to search.
  kLzEnd,  ///< The same on the LZ-End parse, which is larger and extracts faster.
};

/// What the letters of a collection stand for. Only nucleotides have a reverse strand.
enum class Alphabet : uint8_t {
  kBytes,    ///< Text.
  kDna,      ///< A pairs with T.
  kRna,      ///< A pairs with U.
  kProtein,  ///< Any sequences without strands.
};

/// The names that the command line uses, such as "move" and "dna".
[[nodiscard]] std::string_view to_string(Kind kind);
[[nodiscard]] std::string_view to_string(Alphabet alphabet);

/// In upper case. IUPAC codes pair as their sets do, and a byte without a partner stays as it is.
[[nodiscard]] std::string reverse_complement(Alphabet alphabet, std::string_view sequence);

/// Every kind, the default first.
[[nodiscard]] std::vector<Kind> all_kinds();

struct Stats {
  /// A named size in bytes, or a setting.
  struct Figure {
    std::string name;
    uint64_t value = 0;
  };

  Kind kind = Kind::kMove;
  Alphabet alphabet = Alphabet::kBytes;
  uint64_t format_version = 0;
  uint64_t shards = 1;  ///< The kind and the settings are those of the first; sizes add up.
  uint64_t documents = 0;
  uint64_t length = 0;  ///< Bytes in all documents.
  uint64_t sigma = 0;   ///< Distinct bytes, after folding case in sequences.
  uint64_t runs = 0;    ///< Runs of the BWT, those of separators and the terminator included.
  uint64_t bytes = 0;   ///< The size of the file, and of those that it links.
  bool has_text = false;
  bool has_tree = false;
  std::vector<uint64_t> run_lengths;  ///< The runs of length 1, 2 to 3, 4 to 7 and so on.
  std::vector<Figure> settings;       ///< What this kind was built with, such as "balance".
  std::vector<Figure> sections;  ///< The size of each part of the file; they add up to `bytes`.
};

}  // namespace runfold
