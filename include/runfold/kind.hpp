#pragma once

#include <cstdint>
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

/// The name that the command line uses, such as "move".
[[nodiscard]] std::string_view to_string(Kind kind);

/// Every kind, the default first.
[[nodiscard]] std::vector<Kind> all_kinds();

}  // namespace runfold
