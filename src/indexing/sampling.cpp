#include "indexing/sampling.hpp"

#include "index/kinds.hpp"
#include "merge/samples.hpp"

namespace runfold::indexing {

bool can_sample_from_heads(const BuildOptions& options) {
  if (options.count_only || options.with_tree || options.bidirectional || options.max_size)
    return false;
  if (options.kind == Kind::kAuto) return true;
  const engine::KindEntry& kind = index::kind_entry(options.kind);
  return kind.scans_text == nullptr || !kind.scans_text(options);
}

construct::SampledBwt find_samples(merge::Part whole, const BuildSetup& setup,
                                   const ShardSizes& sizes, uint64_t room,
                                   const std::filesystem::path& scratch_folder) {
  if (setup.options.count_only) return {std::move(whole.bwt), std::move(whole.landmarks)};
  merge::MergeOptions options = setup.merge_options(room - std::min(room, sizes.resident_bytes()));
  options.on_steps = [&](uint64_t done, uint64_t total) {
    setup.options.on_progress("finding samples", done, total);
  };
  const uint64_t runs = whole.bwt.run_count();
  const bool samples_fit =
      !setup.tuning.saves_memory && MemoryPlan::writing_peak(setup.options, sizes, whole.bwt) +
                                            MemoryPlan::sample_bytes(sizes.length, runs) <=
                                        room;
  if (samples_fit && !whole.heads.empty() &&
      sizes.resident_bytes() +
              merge::sampling_from_heads_peak(sizes.length, runs, whole.heads.size()) <=
          room) {
    return merge::sample_from_heads(std::move(whole), options);
  }
  return merge::sample_by_walking(std::move(whole), options,
                                  samples_fit ? std::nullopt : std::optional(scratch_folder));
}

}  // namespace runfold::indexing
