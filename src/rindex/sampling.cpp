#include "rindex/sampling.hpp"

#include <algorithm>
#include <vector>

#include "construct/radix_sort.hpp"
#include "engine/subsampling.hpp"
#include "parallel/tasks.hpp"

namespace runfold::rindex {
namespace {

constexpr size_t kSamplesAhead = 24;

}  // namespace

Sampling::Sampling(RunEnds ends, uint64_t length, uint64_t spacing, Validity validity,
                   unsigned threads, bool wide)
    : spacing_(spacing), validity_(static_cast<uint64_t>(validity)) {
  if (wide || length >= UINT32_MAX) {
    build<uint64_t>(ends, length, threads);
  } else {
    build<uint32_t>(ends, length, threads);
  }
}

template <class Word>
void Sampling::build(const RunEnds& ends, uint64_t length, unsigned threads) {
  const uint64_t runs = ends.heads.size();
  std::vector<bool> kept;
  store::Buffer<Word> by_tail;
  parallel::both(
      threads, [&] { kept = engine::subsample<Word>(ends.heads, length, spacing_); },
      [&] { by_tail = construct::order_by_keys<Word>(ends.tails, length); });
  if (std::find(kept.begin(), kept.end(), false) != kept.end()) kept_ = succinct::RankBits(kept);

  succinct::PackedBuffer marks(succinct::width_for(length));
  succinct::PackedBuffer shifts(succinct::width_for(length - 1));
  store::Buffer<Word> head_marks(is_complete() ? runs : kept_.rank(runs));
  std::vector<bool> valid;
  for (size_t i = 0; i < runs; ++i) {
    if (i + kSamplesAhead < runs) {
      ends.tails.prefetch(by_tail[i + kSamplesAhead]);
      ends.heads.prefetch(by_tail[i + kSamplesAhead]);
    }
    const uint64_t tail = ends.tails[by_tail[i]];
    const uint64_t run = by_tail[i] + 1 == runs ? 0 : by_tail[i] + 1;
    if (kept[run]) {
      const uint64_t head = ends.heads[run];
      head_marks[is_complete() ? run : kept_.rank(run)] = static_cast<Word>(marks.size());
      shifts.push_back(head >= tail ? head - tail : head + length - tail);
    } else if (i == 0) {  // every depth needs a mark at or before it
      if (!has_bare_marks()) shifts.push_back(0);
    } else if (!has_bare_marks() || !valid.back()) {
      valid.back() = false;
      continue;
    }
    marks.push_back(tail);
    valid.push_back(kept[run]);
  }
  if (has_bare_marks()) shifts.push_back(0);

  succinct::EliasFano::Builder builder(marks.size(), length);
  for (uint64_t i = 0; i < marks.size(); ++i) builder.set(i, marks[i]);
  next_ = {std::move(builder).finish(), succinct::PackedArray(std::move(shifts))};
  head_marks_ = succinct::PackedArray::of(head_marks);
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
