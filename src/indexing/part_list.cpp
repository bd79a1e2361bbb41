#include "indexing/part_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "indexing/sampling.hpp"
#include "merge/join.hpp"
#include "merge/samples.hpp"

namespace runfold::indexing {
namespace {

/// Of the merge of all parts from `start` on.
uint64_t merge_fingerprint(uint64_t text_fingerprint, uint64_t start) {
  const std::array<uint64_t, 2> both = {text_fingerprint, start};
  return store::checksum(both.data(), sizeof both);
}

}  // namespace

uint64_t batch_fingerprint(uint64_t text_fingerprint, uint64_t start) {
  return merge_fingerprint(text_fingerprint, ~start);
}

void PartList::add(StoredShard stored, uint64_t start) {
  waiting_.push_back({start, 0, std::move(stored), 0});
}

void PartList::add(uint64_t fingerprint, const merge::Part& part, uint64_t phrases) {
  folder_.save_part(fingerprint, part);
  waiting_.push_back({part.start, fingerprint, nullptr, phrases});
  setup_.say_once(
      fmt::format("the documents are indexed in batches, which wait in {} until they are merged",
                  folder_.path().string()));
}

bool PartList::resume(uint64_t fingerprint, uint64_t start, uint64_t phrases) {
  if (!folder_.has_part(fingerprint)) return false;
  waiting_.push_back({start, fingerprint, nullptr, phrases});
  if (folder_.is_from_earlier_build(fingerprint)) {
    setup_.say_once(fmt::format("batches that were finished before are taken from {}",
                                folder_.path().string()));
  }
  return true;
}

merge::Part PartList::load(size_t i, uint64_t later_runs, const ShardSizes& sizes, uint64_t room) {
  const Waiting& part = waiting_[i];
  if (!part.stored) return folder_.load_part(part.fingerprint);
  // Heads are of use only in the last merge, as an earlier part may be the host of the next.
  const uint64_t runs = index::Shard(part.stored).metadata().runs;
  const uint64_t peak = sizes.resident_bytes() +
                        merge::sampling_from_heads_peak(sizes.length, runs + later_runs, runs);
  return load_part(part.stored, part.start,
                   i == 0 && can_sample_from_heads(setup_.options) && peak <= room,
                   setup_.options.threads);
}

// All batches together have no more runs for each distinct phrase than one batch has. Of stored
// parts nothing is known but that they may share nothing.
double PartList::expected_runs(size_t left, const merge::Part& next, uint64_t merged_runs,
                               const ShardSizes& sizes) const {
  const auto runs = static_cast<double>(next.bwt.run_count());
  const double all_new = static_cast<double>(merged_runs) + static_cast<double>(left) * runs;
  if (std::ranges::any_of(waiting_, [](const Waiting& part) { return part.stored != nullptr; }))
    return all_new;
  const double by_phrases = runs * static_cast<double>(sizes.distinct_phrases) /
                            static_cast<double>(waiting_[left - 1].phrases);
  return std::clamp(by_phrases, static_cast<double>(merged_runs), all_new);
}

void PartList::blaming_stored(const std::function<void()>& work) const {
  const auto found =
      std::ranges::find_if(waiting_, [](const Waiting& part) { return part.stored != nullptr; });
  if (found == waiting_.end()) return work();
  found->stored->blaming(waiting_.size() == 1 ? "its BWT" : "its BWT or one that is merged with it",
                         work);
}

std::variant<merge::Part, Overflow> PartList::merge_all(std::optional<merge::Part> last,
                                                        const merge::Text& text,
                                                        uint64_t fingerprint,
                                                        const ShardSizes& sizes, uint64_t room) {
  size_t left = waiting_.size();
  std::optional<uint64_t> saved;  // the fingerprint of the latest merge in the folder
  for (size_t i = 0; i < left && waiting_.size() > 1; ++i) {
    if (!folder_.has_part(merge_fingerprint(fingerprint, waiting_[i].start))) continue;
    saved = merge_fingerprint(fingerprint, waiting_[i].start);
    last = folder_.load_part(*saved);
    left = i;
  }
  merge::Part merged = last ? std::move(*last) : load(--left, 0, sizes, room);

  merge::MergeOptions options = setup_.merge_options(room - std::min(room, sizes.resident_bytes()));
  const uint64_t first_start = merged.start;
  for (; left > 0; --left) {
    merge::Part earlier = load(left - 1, merged.bwt.run_count(), sizes, room);
    const uint64_t runs = merged.bwt.run_count();
    if (const uint64_t peak = sizes.resident_bytes() + merge::joining_peak(earlier, merged, text);
        peak > room) {
      const double growth = expected_runs(left, earlier, runs, sizes) / static_cast<double>(runs);
      const uint64_t writing = MemoryPlan::writing_peak(setup_.options, sizes, merged.bwt);
      return Overflow{static_cast<uint64_t>(growth * static_cast<double>(std::max(peak, writing)))};
    }
    options.on_steps = [&, before = first_start - merged.start,
                        length = merged.start - earlier.start](uint64_t done, uint64_t total) {
      const auto share = static_cast<uint64_t>(static_cast<__uint128_t>(length) * done / total);
      setup_.options.on_progress("merging", before + share, first_start);
    };
    options.on_steps(0, 1);
    try {
      blaming_stored(
          [&] { merged = merge::join(std::move(earlier), std::move(merged), text, options); });
    } catch (const merge::RepeatTooLong& repeat) {
      return Overflow{std::max(room + 1, repeat.peak)};
    }
    store::return_free_memory();

    if (waiting_.size() == 1 || !merged.heads.empty()) continue;
    folder_.save_part(merge_fingerprint(fingerprint, merged.start), merged);
    if (saved) folder_.remove_part(*saved);
    saved = merge_fingerprint(fingerprint, merged.start);
  }
  return merged;
}

}  // namespace runfold::indexing
