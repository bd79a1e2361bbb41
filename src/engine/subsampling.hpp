#pragma once

#include <cstdint>
#include <vector>

#include "engine/kind.hpp"
#include "succinct/rank_bits.hpp"

/// The subsampling of the sr-index (section 5.1 of its paper), which several kinds share.
namespace runfold::engine {

inline constexpr KindSetting kSample = setting_of<&BuildOptions::sample>(
    {.name = "sample",
     .symbol = "S",
     .help = "keep at most two samples in S + 1 symbols; a hit takes at most S steps",
     .least = 1,
     .for_locating = true});

/// The samples that stay, of those at the heads of the runs. One goes if its neighbours in the text
/// are at most `spacing` apart. The first and the last in the text always stay.
struct KeptSamples {
  KeptSamples() = default;
  KeptSamples(const construct::SampleList& heads, uint64_t length, uint64_t spacing);

  /// The tail of a run is the mark of the next run's sample.
  struct Mark {
    uint64_t position;
    bool is_kept;     ///< Whether that sample stays. The rest is set only then.
    uint64_t number;  ///< Its index in `positions`.
    uint64_t sample;
  };

  /// Gives all marks in the order of the text, a piece at a time.
  void for_each_mark(const construct::SampleList& tails,
                     const std::function<void(std::span<const Mark>)>& visit) const;

  succinct::RankBits runs;           ///< For each run, whether its sample stays.
  succinct::PackedBuffer positions;  ///< Of those, by run.
};

/// At most this many samples stay.
[[nodiscard]] inline uint64_t most_kept_samples(const BuildSizes& sizes,
                                                uint64_t spacing) noexcept {
  return std::min(sizes.runs, 2 * (sizes.length / std::min(spacing, sizes.length + 1) + 1));
}

}  // namespace runfold::engine
