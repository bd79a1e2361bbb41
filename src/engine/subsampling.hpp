#pragma once

#include <cstdint>
#include <vector>

#include "construct/radix_sort.hpp"
#include "engine/kind.hpp"

/// The subsampling of the sr-index (section 5.1 of its paper), which several kinds share.
namespace runfold::engine {

inline constexpr KindSetting kSample = setting_of<&BuildOptions::sample>(
    {.name = "sample",
     .symbol = "S",
     .help = "keep at most two samples in S + 1 symbols; a hit takes at most S steps",
     .least = 1,
     .for_locating = true});

/// For each run, whether its sample stays. One goes if its neighbours in the text are at most
/// `spacing` apart. The first and the last in the text always stay.
template <class Word>
[[nodiscard]] std::vector<bool> subsample(const succinct::PackedBuffer& samples, uint64_t length,
                                          uint64_t spacing) {
  constexpr size_t kAhead = 24;
  std::vector<bool> kept(samples.size(), true);
  if (spacing == 1) return kept;
  const store::Buffer<Word> order = construct::order_by_keys<Word>(samples, length);
  uint64_t previous = samples[order[0]];
  for (size_t i = 1; i + 1 < order.size(); ++i) {
    if (i + kAhead < order.size()) samples.prefetch(order[i + kAhead]);
    if (samples[order[i + 1]] - previous <= spacing) {
      kept[order[i]] = false;
    } else {
      previous = samples[order[i]];
    }
  }
  return kept;
}

}  // namespace runfold::engine
