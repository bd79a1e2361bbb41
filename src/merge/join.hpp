#pragma once

#include <exception>

#include "merge/bridge.hpp"
#include "merge/part.hpp"

namespace runfold::merge {

/// The end of a part repeats more of the text that cannot be read than the memory holds.
struct RepeatTooLong : std::exception {
  explicit RepeatTooLong(uint64_t peak) noexcept : peak(peak) {}

  uint64_t peak;
};

/// The part from the start of `earlier` to the end of the text, which `later` must reach. `later`
/// starts after `earlier` does, and at the latest right after its terminator.
///
/// The time is one step for each letter of the shorter part, and a few passes over the runs of
/// both. Fails a store::require if a part is malformed.
[[nodiscard]] Part join(Part earlier, Part later, const Text& text, const MergeOptions& options);

/// About the least memory that `join` can do with, both parts included.
[[nodiscard]] uint64_t joining_peak(const Part& earlier, const Part& later, const Text& text);

}  // namespace runfold::merge
