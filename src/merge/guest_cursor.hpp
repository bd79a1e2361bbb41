#pragma once

#include <algorithm>
#include <vector>

#include "merge/guest_walk.hpp"

namespace runfold::merge {

/// A position of the guest that moves backwards, and reads the text before it a piece at a time.
class GuestCursor {
 public:
  /// Borrows the walk.
  explicit GuestCursor(const GuestWalk& walk) : walk_(&walk), letters_(kLongestPiece) {}

  void move_to(uint64_t position) noexcept {
    piece_start_ = position;
    offset_ = 0;
  }

  [[nodiscard]] uint64_t position() const noexcept { return piece_start_ + offset_; }
  [[nodiscard]] bool needs_piece() const noexcept { return offset_ == 0; }

  /// The piece starts at `least_position` or later, which must lie before the cursor.
  void read_piece(uint64_t least_position) {
    const uint64_t count = std::min(piece_start_ - least_position, kLongestPiece);
    piece_start_ -= count;
    walk_->text.read(walk_->origin + piece_start_, {letters_.data(), count});
    offset_ = count;
  }

  /// Moves back over one letter of the piece.
  [[nodiscard]] Letter step() noexcept { return letters_[--offset_]; }

  /// Whether the suffix here is smaller than the pivot's. LF goes on from the latest such question
  /// or from a landmark, so all questions together take at most one step for each position.
  [[nodiscard]] bool is_below_pivot() {
    const auto landmark =
        std::ranges::lower_bound(walk_->landmarks, position(), {}, &construct::Landmark::position);
    store::require(landmark != walk_->landmarks.end(), "the terminator is a landmark");
    if (asked_.position < position() || asked_.position >= landmark->position) asked_ = *landmark;
    asked_ = {position(),
              walk_->pivot->guest->rank_after_steps(asked_.rank, asked_.position - position())};
    return asked_.rank < walk_->pivot->guest_rank;
  }

 private:
  static constexpr uint64_t kLongestPiece = 4000;  // no power of two, for the sake of the cache

  const GuestWalk* walk_;
  std::vector<Letter> letters_;
  uint64_t piece_start_ = 0;
  uint64_t offset_ = 0;
  construct::Landmark asked_{UINT64_MAX, 0};
};

}  // namespace runfold::merge
