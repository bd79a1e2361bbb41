#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "text/factor.hpp"
#include "text/text_store.hpp"

namespace runfold::text {

/// The factors and patches that spell the text up to `end`, from the start of the first factor.
struct FactorSpan {
  std::vector<Factor> factors;
  std::vector<Patch> patches;
  uint64_t end = 0;
  uint64_t depth = 0;  ///< Of the deepest factor.
};

/// Makes a copy shallower by replacing it with the factors of its source, one level at a time.
///
/// In a chain of revisions each level holds the edits of some revisions, and lowering a copy writes
/// them again. Lowering only as far as needed would rewrite all edits for every revision. So, as in
/// the compaction of a log-structured merge tree, a copy that must be lowered takes further levels
/// in where they cost little for the room that they free, and each edit is rewritten a few times.
class Flattener {
 public:
  /// Borrows the factors and patches of the first `length` bytes of the text.
  Flattener(std::span<const Factor> factors, std::span<const Patch> patches, uint64_t length,
            const TextStoreOptions& options)
      : factors_(factors), patches_(patches), length_(length), options_(options) {}

  /// Spells the next `count` bytes, a copy from `source` with `patches`, within `depth` levels.
  /// Requires source + count <= length.
  [[nodiscard]] FactorSpan flatten(uint64_t source, uint64_t count, std::span<const Patch> patches,
                                   uint64_t depth) const;

  /// The depth of a copy of the `count` bytes at `source`.
  [[nodiscard]] uint64_t copy_depth(uint64_t source, uint64_t count) const noexcept;

 private:
  [[nodiscard]] FactorSpan compact(FactorSpan stretch, uint64_t depth) const;

  /// The same text at least one level lower, unless that takes more than `most_bits`.
  [[nodiscard]] std::optional<FactorSpan> lower(const FactorSpan& stretch,
                                                uint64_t most_bits) const;
  void expand(const Factor& copy, uint64_t end, uint64_t most_bits, FactorSpan& out) const;
  void inherit(uint64_t source, uint64_t count, uint64_t start, FactorSpan& out) const;

  [[nodiscard]] uint64_t bits(const FactorSpan& stretch) const noexcept;
  [[nodiscard]] size_t factor_at(uint64_t position) const noexcept;

  [[nodiscard]] uint64_t end_of(size_t factor) const noexcept {
    return factor + 1 < factors_.size() ? factors_[factor + 1].start : length_;
  }

  std::span<const Factor> factors_;
  std::span<const Patch> patches_;
  uint64_t length_;
  const TextStoreOptions& options_;
};

}  // namespace runfold::text
