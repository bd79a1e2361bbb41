#pragma once

#include <optional>
#include <span>

#include "merge/part.hpp"

namespace runfold::merge {

void append_letters(std::span<const Letter> letters, construct::Parser& parser);

/// Makes parts for ranges of a text, in which the suffixes that start in the range have the order
/// that they have in the whole text. Such a part goes on beyond its range until no two of them tie.
class BridgeBuilder {
 public:
  /// Borrows both.
  BridgeBuilder(const Text& text, const MergeOptions& options) : text_(text), options_(options) {}

  /// The part is at most four times as long as the range, which must not be empty. It may skip
  /// whole periods of a periodic text after the range, so it can only be the guest of a merge.
  [[nodiscard]] Part build(uint64_t begin, uint64_t end);

 private:
  /// The text has this period up to `end`, from at least `begin` on.
  struct PeriodicRange {
    uint64_t period;
    uint64_t begin;
    uint64_t end;
  };

  [[nodiscard]] uint64_t end_of_period(uint64_t period, uint64_t from);

  const Text& text_;
  const MergeOptions& options_;
  std::optional<PeriodicRange> periodic_;  // the latest, as a long one needs many bridges
};

}  // namespace runfold::merge
