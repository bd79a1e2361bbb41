#pragma once

#include <filesystem>
#include <optional>

#include "construct/sampled_bwt.hpp"
#include "merge/part.hpp"

/// Two ways to find the samples of a BWT that has none, as after a merge or from a stored index.
/// Both fail a store::require if the BWT or what is known of it is malformed.
namespace runfold::merge {

/// Walks LF over the whole text, from all landmarks at once. Beside the BWT it takes at least 2 to
/// 7 bytes a run, and 9 to 12 more for the samples unless those go to a `scratch_folder`. The
/// result has a landmark in each kLandmarkSpacing.
[[nodiscard]] construct::SampledBwt sample_by_walking(
    Part whole, const MergeOptions& options,
    const std::optional<std::filesystem::path>& scratch_folder);

/// Walks only from the heads of runs that `whole.heads` lacks, each to the previous head in the
/// text. The tails then follow from the heads without a step.
[[nodiscard]] construct::SampledBwt sample_from_heads(Part whole, const MergeOptions& options);

/// About the most memory that the latter takes, with the part.
[[nodiscard]] inline uint64_t sampling_from_heads_peak(uint64_t length, uint64_t runs,
                                                       uint64_t heads) noexcept {
  return (length >> 32 == 0 ? 24 : 42) * runs + sizeof(construct::Landmark) * heads;
}

}  // namespace runfold::merge
