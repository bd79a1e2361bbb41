#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compact/sample_walks.hpp"
#include "compact/search.hpp"
#include "engine/place_finder.hpp"
#include "engine/window_stream.hpp"
#include "store/lazy.hpp"

namespace runfold::compact {

/// The places of a batch of searches, in the order of the suffix array.
///
/// Each hit follows from the one before, so one *chain* of them would wait for each cache miss in
/// turn. But searches are independent, and a long interval can be cut at any sample in it. So the
/// stream plans a window as many chains, and follows those side by side. A chain that comes to a
/// doubtful position waits until enough others have, and they walk to their samples together.
class HitStream final : public engine::WindowStream {
 public:
  /// Reports the first `limit` hits of each search. It borrows its first five arguments.
  HitStream(const LineTable& table, const Samples& samples, const engine::TextMetadata& metadata,
            const engine::Bounds& bounds, const store::Lazy<engine::PlaceFinder>& place_finder,
            const std::vector<SearchState>& found, uint64_t limit);

 private:
  /// What is left of a search.
  struct Rest {
    uint64_t rank;
    uint64_t count;
    uint64_t position;  // of the suffix at `rank`, or of the one before it
    bool position_is_of_previous;
  };

  /// Neighbouring cells of the window. The position of the one before `next` is known.
  struct Chain {
    uint64_t position;
    uint64_t next;
    uint64_t end;
    uint64_t rank_shift;  // from a cell's number to its rank, modulo 2^64
  };

  void fill_window() override;

  /// A sample in the interval at which a new chain may start, at most `most` ranks into it.
  [[nodiscard]] std::optional<Rest> cut(const Rest& rest, uint64_t most) const noexcept;

  /// Follows `chains_` to their ends, and writes the text positions.
  void follow_chains(uint64_t* cells);
  void resume_doubtful_chains(uint64_t* cells);

  const LineTable& table_;
  const Samples& samples_;
  const engine::TextMetadata& metadata_;
  const engine::Bounds& bounds_;
  const engine::PlaceFinder* place_finder_ = nullptr;  // if the hits are enough to pay for it
  std::vector<Rest> rests_;
  size_t planned_ = 0;  // searches that are used up
  std::vector<Chain> chains_;
  std::vector<Chain> doubtful_;  // each with the position that the map gives for `next`
  std::vector<SampleWalk> walks_;
};

}  // namespace runfold::compact
