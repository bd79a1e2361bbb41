#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/window_stream.hpp"
#include "move/phi_table.hpp"
#include "move/search.hpp"

namespace runfold::move {

/// The places of a batch of results, in the order of the suffix array.
///
/// One chain of phi steps would wait for each cache miss in turn. But every run that starts inside
/// a match has a sample of its own, and results are independent too. So the stream plans a window
/// of output as many chains, and walks those side by side.
class ChainStream final : public engine::WindowStream {
 public:
  /// Reports the first `count` cells of each match. It borrows all but `results`.
  ChainStream(const LfTable& lf, const PhiTable& phi, const engine::TextMetadata& metadata,
              const engine::Bounds& bounds, std::vector<SearchResult> results)
      : WindowStream(results.size()),
        lf_(lf),
        phi_(phi),
        metadata_(metadata),
        bounds_(bounds),
        results_(std::move(results)) {}

 private:
  void fill_window() override;

  /// The cells that the first chain of `match` should take, and the slot of the run after them.
  [[nodiscard]] std::pair<uint64_t, uint64_t> first_chain(const SearchResult& match) const noexcept;

  const LfTable& lf_;
  const PhiTable& phi_;
  const engine::TextMetadata& metadata_;
  const engine::Bounds& bounds_;
  std::vector<SearchResult> results_;  // each shrinks from the front as it is planned
  size_t planned_ = 0;                 // results that are used up
  std::optional<Address> resume_;      // where the last window cut a chain short
  std::vector<Chain> chains_;
};

}  // namespace runfold::move
