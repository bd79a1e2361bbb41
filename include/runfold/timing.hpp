#pragma once

#include <cstdint>

#include "runfold/index.hpp"

/// Times the public calls of an index, without loading it. This is what `runfold bench` prints.
namespace runfold {

struct TimingOptions {
  unsigned threads = 1;     ///< 0 for the cores that this process may use.
  bool one_by_one = false;  ///< Make a call for each query instead of batch calls.
  Strands strands = Strands::kBoth;
};

struct Timing {
  double seconds = 0;
  uint64_t occurrences = 0;   ///< Hits, or regions that were extracted.
  uint64_t position_sum = 0;  ///< Of the offsets of all located hits, modulo 2^64.
};

[[nodiscard]] Timing time_count(const Index& index, Index::Patterns patterns,
                                const TimingOptions& options = {});
[[nodiscard]] Timing time_locate(const Index& index, Index::Patterns patterns,
                                 const TimingOptions& options = {});

/// Extracts `number` regions, of which each of `length` bytes is equally likely. Throws
/// ArgumentError if no document is that long.
[[nodiscard]] Timing time_extract(const Index& index, uint64_t length, uint64_t number,
                                  uint64_t seed, const TimingOptions& options = {});

}  // namespace runfold
