#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/engine.hpp"
#include "move/phi_table.hpp"
#include "move/search.hpp"

namespace runfold::move {

/// The places of a batch of matches, in the order of the suffix array.
///
/// One chain of phi steps would wait for each cache miss in turn. But every run that starts inside
/// a match has a sample of its own, and matches are independent too. So the stream plans a window
/// of output as many chains, and walks those side by side.
class ChainStream final : public engine::PlaceStream {
 public:
  /// Reports the first `count` cells of each match. It borrows the tables.
  ChainStream(const LfTable& lf, const PhiTable& phi, std::vector<Match> matches)
      : lf_(lf), phi_(phi), matches_(std::move(matches)) {}

  [[nodiscard]] Piece next() override;

 private:
  /// The part of the window that belongs to one match.
  struct Share {
    size_t pattern;
    uint64_t begin;
    uint64_t end;
  };

  void fill_window();

  /// The cells that the first chain of `match` should take, and the slot of the run after them.
  [[nodiscard]] std::pair<uint64_t, uint64_t> first_chain(const Match& match,
                                                          uint64_t room) const noexcept;

  const LfTable& lf_;
  const PhiTable& phi_;
  std::vector<Match> matches_;     // each shrinks from the front as it is planned
  size_t planned_ = 0;             // matches that are used up
  std::optional<Address> resume_;  // where the last window cut a chain short
  uint64_t capacity_ = 1 << 12;    // grows, so that the first hits come at once

  std::vector<Chain> chains_;
  std::unique_ptr<engine::Place[]> window_;
  uint64_t window_size_ = 0;
  std::vector<Share> shares_;
  size_t delivered_ = 0;
};

}  // namespace runfold::move
