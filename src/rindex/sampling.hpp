#pragma once

#include <cstdint>
#include <optional>

#include "rindex/shift_map.hpp"
#include "rindex/steps.hpp"
#include "runfold/builder.hpp"
#include "succinct/rank_bits.hpp"

namespace runfold::rindex {

/// The samples of a step function's runs, and the map from each suffix to the next in the suffix
/// array, both in depths. About 2 log n bits for each sample that is kept.
///
/// The head of each run is a sample, and the tail of the run before is its mark. A sample goes,
/// with its mark, if its neighbours in the text are at most S apart (section 5.1 of the sr-index
/// paper). With S = 1 none goes, and this is the r-index.
///
/// The paper's valid area is a length for each mark, and is said to be below S. It is not: it runs
/// to the next removed mark, however far. Here that mark stays as a mark without a shift.
class Sampling {
 public:
  Sampling() = default;

  /// `wide` sorts with 64-bit words even where 32 would do.
  Sampling(RunEnds ends, uint64_t length, uint64_t spacing, Validity validity, unsigned threads,
           bool wide);

  /// S, or the length of the text if that is less. A suffix that takes this many steps without
  /// meeting a sample is one that the map gets right (Lemma 11).
  [[nodiscard]] uint64_t step_bound() const noexcept {
    return std::min(spacing_, next_.marks.universe());
  }
  [[nodiscard]] bool is_complete() const noexcept { return kept_.size() == 0; }
  [[nodiscard]] const ShiftMap& next() const noexcept { return next_; }

  /// The depth of the head of a run, if it was kept.
  [[nodiscard]] std::optional<uint64_t> head(uint64_t run) const noexcept {
    if (!is_complete() && !kept_[run]) return std::nullopt;
    const uint64_t mark = head_marks_[is_complete() ? run : kept_.rank(run)];
    return next_.shifted(next_.marks[mark], shift_of(mark));
  }

  /// Whether the map is known to be right from this mark to the next.
  [[nodiscard]] bool is_valid(uint64_t mark) const noexcept {
    return valid_.size() == 0 ? is_complete() : valid_[mark];
  }

  [[nodiscard]] uint64_t shift_of(uint64_t mark) const noexcept {
    return has_bare_marks() ? valid_.rank(mark) : mark;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("spacing", self.spacing_);
    visit("validity", self.validity_);
    visit("next", self.next_);
    visit("valid", self.valid_);
    visit("kept", self.kept_);
    visit("heads", self.head_marks_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit_against(const engine::TextMetadata& metadata) const;

 private:
  [[nodiscard]] bool has_bare_marks() const noexcept {
    return validity_ == static_cast<uint64_t>(Validity::kArea) && !is_complete();
  }

  uint64_t spacing_ = 1;
  uint64_t validity_ = 0;
  ShiftMap next_;             // with bare marks, there is a shift for each valid one and a spare
  succinct::RankBits valid_;  // for each mark; empty without validity, or if no sample went
  succinct::RankBits kept_;   // for each run; empty if no sample went
  succinct::PackedArray head_marks_;  // for each run that is kept, the mark that maps to its head
};

}  // namespace runfold::rindex
