#pragma once

#include <cstdint>
#include <span>

#include "engine/text_metadata.hpp"

namespace runfold::move {

/// Stretches of the suffix array that a RelativeArray copies from, while they are being chosen.
///
/// Each cell has a *gap*, a number from 1 that stands for the difference from its place to that of
/// the next cell. Equal gaps make a copy, so the suffixes of the gaps are kept sorted.
class Reference {
 public:
  using Gap = uint32_t;

  /// The most cells that can be sorted.
  static constexpr uint64_t kLargest = INT32_MAX;

  struct Copy {
    uint64_t source;
    uint64_t length;
  };

  /// All gaps are below `gap_limit`.
  explicit Reference(uint64_t gap_limit) : buckets_(gap_limit + 1) {}

  /// Adds a stretch. Copies come from it only once the reference has grown by about a quarter, or
  /// after `sort`.
  void add(std::span<const engine::Place> places, std::span<const Gap> gaps);
  void sort();

  /// The longest copy of the first cells of a stretch with these gaps; a single cell needs no
  /// source. Several threads may call it at once.
  [[nodiscard]] Copy longest(std::span<const Gap> gaps) const noexcept;

  /// Notes that a phrase is this copy.
  void credit(Copy copy) noexcept;

  /// Drops the cells that serve fewer phrases than one for this many cells, and clears all credit.
  void prune(uint64_t cells_a_phrase);

  [[nodiscard]] uint64_t size() const noexcept { return places_.size(); }
  [[nodiscard]] std::span<const engine::Place> places() const noexcept {
    return {places_.data(), places_.size()};
  }

 private:
  store::Buffer<engine::Place> places_;
  store::Buffer<Gap> gaps_;          // 0 at the last cell of each stretch
  store::Buffer<int32_t> order_;     // of the suffixes of the gaps
  store::Buffer<uint32_t> buckets_;  // where those of each first gap start
  store::Buffer<uint64_t> credits_;  // as differences from cell to cell
};

}  // namespace runfold::move
