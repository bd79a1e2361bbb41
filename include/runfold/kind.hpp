#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace runfold {

/// The data structure that answers searches.
enum class Kind : uint8_t {
  kMove,     ///< Move tables for LF and phi: the fastest.
  kR,        ///< The r-index: a run-length BWT, with samples at the ends of all runs.
  kRCsa,     ///< The same on run-length psi.
  kSr,       ///< The r-index without the samples that crowd together in the text.
  kSrCsa,    ///< The same on run-length psi.
  kLz77,     ///< The Lempel-Ziv self-index: the smallest, and the slowest to search.
  kLzEnd,    ///< The same on the LZ-End parse, which is larger and extracts faster.
  kCompact,  ///< Runs packed in cache lines, with the samples of kSr: small and fast at once.

  /// Only for BuildOptions: kMove where its tables are small, and otherwise kCompact for DNA and
  /// kSr for other text. A setting of kMove selects that kind.
  kAuto = 255,
};

/// The name that the command line uses, such as "move".
[[nodiscard]] std::string_view to_string(Kind kind);

/// Every kind that an index can have.
[[nodiscard]] std::vector<Kind> all_kinds();

/// What a subsampled index knows of where its remaining samples suffice. The more it knows, the
/// fewer steps `locate` takes.
enum class Validity : uint8_t {
  kNone,  ///< Nothing: each run of hits takes up to `sample` steps.
  kBits,  ///< For each sample, whether it serves up to the next.
  kArea,  ///< For each sample, how far it serves.
};

/// How a Lempel-Ziv index weighs its size against the speed of searches.
enum class Tradeoff : uint8_t {
  kSmall,     ///< Binary searches that mostly read the text.
  kBalanced,  ///< Keys for every 16th phrase narrow them first.
  kFast,      ///< Keys for every phrase.
};

/// The names that the command line uses.
[[nodiscard]] constexpr std::string_view to_string(Validity validity) noexcept {
  if (validity == Validity::kNone) return "none";
  return validity == Validity::kBits ? "bits" : "area";
}
[[nodiscard]] constexpr std::string_view to_string(Tradeoff tradeoff) noexcept {
  if (tradeoff == Tradeoff::kSmall) return "small";
  return tradeoff == Tradeoff::kBalanced ? "balanced" : "fast";
}

}  // namespace runfold
