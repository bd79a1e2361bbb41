#pragma once

#include <array>
#include <cstdint>
#include <future>
#include <span>
#include <vector>

#include "construct/lf_rows.hpp"

namespace runfold::construct {

/// The whole cycle of LF: the ranks of the suffixes of the text, from the shortest to the longest.
///
/// A chunk of it is walked from several landmarks side by side, and the next chunk on another
/// thread meanwhile. Memory is the table and a few chunks, whatever the length of the text.
class Tour {
 public:
  /// Step t is the suffix at length - 1 - t. The symbol of its row stands before it in the text.
  struct Step {
    uint64_t rank;
    uint64_t row;
  };

  /// With `small_pieces`, rows and chunks are so short that tests meet their borders.
  Tour(const Runs& runs, unsigned threads, bool small_pieces = false);

  [[nodiscard]] const LfRows& rows() const noexcept { return rows_; }
  [[nodiscard]] uint64_t length() const noexcept { return rows_.start(rows_.size()); }

  /// At least one step, from step t < length() on; valid until the next call. Going back is cheap
  /// within about a million steps.
  [[nodiscard]] std::span<const Step> from(uint64_t t) {
    if (t - current_.first >= current_.size) turn_to(t);
    return {current_.steps.data() + (t - current_.first), current_.first + current_.size - t};
  }

 private:
  static constexpr size_t kLanes = 12;

  struct Leg {
    uint64_t first;  // step
    uint64_t rank;
  };

  struct Chunk {
    uint64_t first = 0;
    uint64_t size = 0;
    store::Buffer<Step> steps;
  };

  void turn_to(uint64_t t);
  void walk(uint64_t t, Chunk& chunk) const;

  LfRows rows_;
  std::vector<Leg> legs_;  // and one that starts at length()
  size_t lanes_;
  bool threaded_;
  Chunk current_;
  Chunk previous_;
  Chunk ahead_;
  std::future<void> walking_ahead_;  // last, so that it is joined before the rest goes
};

}  // namespace runfold::construct
