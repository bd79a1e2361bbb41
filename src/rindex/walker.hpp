#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "rindex/backward_search.hpp"
#include "rindex/sampling.hpp"

namespace runfold::rindex {

/// Neighbouring cells of the suffix array, to be found one from the other.
struct SuffixChain {
  uint64_t rank;  ///< Of its first cell.
  uint64_t length;
  uint64_t out;  ///< Where its cells go in the output.

  /// Its first cell is `lead` before, in the text, the suffix at the rank `toehold`, which is the
  /// head of a run. Without a toehold, `previous` is the depth of the cell before it.
  std::optional<uint64_t> toehold;
  uint64_t lead;
  uint64_t previous;
};

/// Finds the depths of the cells of one chain, a little at a time, so that many can take turns.
///
/// Each cell comes from the one before through the sampling's map while that is known to be right.
/// Otherwise this is Algorithm 5 of the sr-index paper, with a stack in place of its recursion: all
/// cells up to the end of the run take a step together, until the first of them meets a sample or
/// has taken S steps. The others keep the steps that they have taken.
template <Steps S>
class Walker {
 public:
  Walker(const S& steps, const Sampling& sampling) noexcept
      : steps_(&steps), sampling_(&sampling) {}

  void start(const SuffixChain& chain, uint64_t* out) {
    out_ = out + chain.out;
    cell_ = safe_until_ = 0;
    length_ = chain.length;
    depth_ = chain.previous;
    stack_.assign(1, {length_, chain.rank, 0});
    stepping_ = chain.toehold.has_value();
    lead_ = chain.lead;
    if (chain.toehold) stack_.push_back({1, *chain.toehold, 0});
  }

  [[nodiscard]] bool done() const noexcept { return cell_ == length_; }

  /// The steps that the current cell has taken.
  [[nodiscard]] uint64_t steps_taken() const noexcept { return stack_.back().steps; }

  /// A turn has three parts, each of which prefetches what the next reads.
  void begin_turn() noexcept {
    if (stepping_) return;
    bucket_ = sampling_->next().marks.bucket_of(depth_);
  }

  void prepare() noexcept {
    if (!stepping_) {
      const uint64_t mark = sampling_->next().marks.count_up_to(depth_, bucket_) - 1;
      if (sampling_->is_valid(mark) || cell_ < safe_until_) [[likely]] {
        wanted_ = sampling_->shift_of(mark);
        sampling_->next().shifts.prefetch(wanted_);
        return;
      }
      while (stack_.back().end <= cell_) stack_.pop_back();
      stepping_ = true;
    }
    wanted_ = steps_->probe(stack_.back().rank + cell_);
  }

  void advance() {
    if (stepping_) {
      step();
    } else {
      put(sampling_->next().shifted(depth_, wanted_));
    }
  }

 private:
  /// The cells from the current one up to `end` have taken `steps` steps, which brought cell i to
  /// the rank `rank` + i, modulo 2^64.
  struct Group {
    uint64_t end;
    uint64_t rank;
    uint64_t steps;
  };

  void put(uint64_t depth) noexcept {
    out_[cell_++] = depth_ = depth;
    sampling_->next().marks.prefetch(depth);
  }

  void step() {
    const Group group = stack_.back();
    const RunAt at = steps_->run_at(wanted_, group.rank + cell_);
    if (const auto head = at.offset == 0 ? sampling_->head(at.run) : std::nullopt) {
      const uint64_t lead = std::exchange(lead_, 0);
      const uint64_t depth = *head + group.steps + (S::kForward ? lead : -lead);
      stepping_ = false;
      put(std::min(depth, sampling_->next().marks.universe() - 1));  // for a forged file
      return;
    }
    const uint64_t end = std::min(group.end, cell_ + at.length - at.offset);
    if (group.steps + 1 == sampling_->step_bound()) {
      safe_until_ = end;
      stepping_ = false;
      return;
    }
    if (end == group.end) stack_.pop_back();
    stack_.push_back({end, at.target - cell_, group.steps + 1});
  }

  const S* steps_;
  const Sampling* sampling_;
  uint64_t* out_ = nullptr;
  uint64_t cell_ = 0;
  uint64_t length_ = 0;
  uint64_t depth_ = 0;       // of the cell before
  uint64_t wanted_ = 0;      // a block while stepping, and otherwise a shift
  uint64_t safe_until_ = 0;  // the cells up to here have taken S steps without meeting a sample
  uint64_t lead_ = 0;
  succinct::EliasFano::Bucket bucket_{};
  bool stepping_ = false;
  std::vector<Group> stack_;
};

}  // namespace runfold::rindex
