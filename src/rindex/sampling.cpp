#include "rindex/sampling.hpp"

#include <algorithm>
#include <vector>

#include "engine/subsampling.hpp"
#include "parallel/tasks.hpp"

namespace runfold::rindex {

Sampling::Sampling(RunEnds ends, uint64_t length, uint64_t spacing, Validity validity,
                   unsigned threads, bool wide)
    : spacing_(spacing), validity_(static_cast<uint64_t>(validity)) {
  engine::KeptSamples kept;
  std::shared_ptr<const construct::SampleList> tails;
  parallel::both(
      threads,
      [&] {
        kept = {*ends.heads.take_by_position(length, wide), length, spacing_};
      },
      [&] { tails = ends.tails.take_by_position(length, wide); });
  const uint64_t count = kept.positions.size();
  if (count < kept.runs.size()) kept_ = kept.runs;

  succinct::PackedBuffer marks(succinct::width_for(length));
  succinct::PackedBuffer shifts(succinct::width_for(length - 1));
  succinct::PackedBuffer head_marks(succinct::width_for(2 * count), count);
  std::vector<bool> valid;
  kept.for_each_mark(*tails, [&](std::span<const engine::KeptSamples::Mark> piece) {
    for (const auto& mark : piece) head_marks.prefetch(mark.number);
    for (const auto& [tail, is_kept, number, head] : piece) {
      if (is_kept) {
        head_marks.set(number, marks.size());
        shifts.push_back(head >= tail ? head - tail : head + length - tail);
      } else if (valid.empty()) {  // every depth needs a mark at or before it
        if (!has_bare_marks()) shifts.push_back(0);
      } else if (!has_bare_marks() || !valid.back()) {
        valid.back() = false;
        continue;
      }
      marks.push_back(tail);
      valid.push_back(is_kept);
    }
  });
  kept = {};
  if (has_bare_marks()) shifts.push_back(0);

  succinct::EliasFano::Builder builder(marks.size(), length);
  for (uint64_t i = 0; i < marks.size(); ++i) builder.set(i, marks[i]);
  next_ = {std::move(builder).finish(), succinct::PackedArray(std::move(shifts))};
  marks = {};
  head_marks_ = succinct::PackedArray::narrowed(head_marks);
  if (!is_complete() && validity_ != static_cast<uint64_t>(Validity::kNone)) {
    valid_ = succinct::RankBits(valid);
  }
}

void Sampling::check_against(const engine::TextMetadata& metadata) const {
  const uint64_t marks = next_.marks.size();
  const bool has_bits = !is_complete() && validity_ != static_cast<uint64_t>(Validity::kNone);
  store::require(spacing_ > 0 && validity_ <= static_cast<uint64_t>(Validity::kArea) &&
                     next_.marks.universe() == metadata.length &&
                     (is_complete() || kept_.size() == metadata.runs) &&
                     valid_.size() == (has_bits ? marks : 0),
                 "the samples are of this text");
  store::require(
      head_marks_.size() == (is_complete() ? metadata.runs : kept_.rank(metadata.runs)) &&
          next_.shifts.size() == (has_bare_marks() ? valid_.rank(marks) + 1 : marks),
      "each sample has a mark and a shift");
}

void Sampling::audit_against(const engine::TextMetadata& /*metadata*/) const {
  store::require(head_marks_.all_below(next_.marks.size()), "each sample has a mark");
  if (is_complete()) static_cast<void>(next_.inverse());
}

}  // namespace runfold::rindex
