#pragma once

#include <filesystem>

#include "construct/sampled_bwt.hpp"
#include "indexing/shard_writer.hpp"
#include "merge/part.hpp"

namespace runfold::indexing {

/// Whether the index can do with the few landmarks that a stored one has. Otherwise the walk over
/// the whole text must make more.
[[nodiscard]] bool can_sample_from_heads(const BuildOptions& options);

/// Finds the samples that the index needs, in the fastest way that fits in `room`.
[[nodiscard]] construct::SampledBwt find_samples(merge::Part whole, const BuildSetup& setup,
                                                 const ShardSizes& sizes, uint64_t room,
                                                 const std::filesystem::path& scratch_folder);

}  // namespace runfold::indexing
