#pragma once

#include <cstdint>

namespace runfold::text {

/// Where the bytes of a factor come from.
enum class Origin : uint8_t { kRun, kBytes, kBases, kText };

/// A factor under construction. It ends where the next one starts.
struct Factor {
  uint64_t start;
  uint64_t source : 48;  ///< The byte of a run, or else a position in the origin.
  Origin origin : 8;
  uint64_t depth : 8;  ///< Of a copy of text, one more than the deepest in its source; or else 0.

  /// The source of the byte at `position`.
  [[nodiscard]] uint64_t source_of(uint64_t position) const noexcept {
    return origin == Origin::kRun ? source : source + (position - start);
  }

  /// Whether `next` only carries on where this factor ends.
  [[nodiscard]] bool continues_as(const Factor& next) const noexcept {
    return origin == next.origin && source_of(next.start) == next.source;
  }
};

/// A byte of the text that differs from what its factor yields.
struct Patch {
  /// For `replaced` in a patch from a stored text, which does not keep that.
  static constexpr int64_t kUnknown = -256;

  uint64_t position : 46;
  int64_t letter : 9;
  int64_t replaced : 9;
};

}  // namespace runfold::text
