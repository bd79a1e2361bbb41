#pragma once

#include <array>
#include <cstdint>
#include <future>
#include <span>
#include <vector>

#include "construct/shift_rows.hpp"

namespace runfold::construct {

/// The whole cycle of a permutation such as LF, step by step.
///
/// A chunk of it is walked from several known steps side by side, and the next chunk on another
/// thread meanwhile. Memory is the table and a few chunks, whatever the length of the text.
class PermutationScan {
 public:
  struct Step {
    uint64_t rank;
    uint64_t row;
  };

  /// A step that is known beforehand.
  struct Checkpoint {
    uint64_t first;
    uint64_t rank;
  };

  /// The checkpoints ascend from step 0. With `small_pieces`, chunks are so short that tests meet
  /// their borders.
  PermutationScan(ShiftRows rows, std::vector<Checkpoint> checkpoints, unsigned threads,
                  bool small_pieces);

  /// LF: step t has the rank of the suffix at length - 1 - t, and the symbol of its row stands
  /// before that suffix.
  PermutationScan(const Runs& runs, unsigned threads, bool small_pieces = false);

  /// Before the first step: takes a quarter of the memory, and more time for a large table.
  void use_short_chunks() noexcept { lanes_ = std::min(lanes_, kLanes / 4); }

  [[nodiscard]] const ShiftRows& rows() const noexcept { return rows_; }
  [[nodiscard]] uint64_t length() const noexcept { return rows_.start(rows_.size()); }

  /// At least one step, from step t < length() on; valid until the next call. Going back is cheap
  /// within about a million steps.
  [[nodiscard]] std::span<const Step> from(uint64_t t) {
    if (t - current_.first >= current_.size) turn_to(t);
    return {current_.steps.data() + (t - current_.first), current_.first + current_.size - t};
  }

 private:
  static constexpr size_t kLanes = 12;

  struct Chunk {
    uint64_t first = 0;
    uint64_t size = 0;
    store::Buffer<Step> steps;
  };

  void turn_to(uint64_t t);
  void walk(uint64_t t, Chunk& chunk) const;

  ShiftRows rows_;
  std::vector<Checkpoint> checkpoints_;  // and one that starts at length()
  size_t lanes_;
  bool threaded_;
  Chunk current_;
  Chunk previous_;
  Chunk ahead_;
  std::future<void> walking_ahead_;  // last, so that it is joined before the rest goes
};

}  // namespace runfold::construct
