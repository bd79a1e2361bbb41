#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "move/relative_array.hpp"
#include "move/search.hpp"

namespace runfold::move {

/// The places of a batch of results, read from a RelativeArray in the order of the suffix array.
///
/// It plans the copies of the next window, and asks for their cells, before it hands out the
/// present one. A window is small enough to stay in the first-level cache.
class CopyStream final : public engine::PlaceStream {
 public:
  /// Reports the first `count` cells of each match. It borrows all but `results`.
  CopyStream(const RelativeArray& array, const engine::TextMetadata& metadata,
             const engine::Bounds& bounds, std::span<const SearchResult> results);

  [[nodiscard]] PatternPlaces next() override;

 private:
  static constexpr uint64_t kWindow = 1024;

  /// What is left of a match.
  struct Rest {
    uint64_t rank;
    uint64_t count;
    succinct::EliasFano::Cursor phrase;  // that holds the rank
  };

  struct Copy {
    size_t pattern;
    engine::Place place;  // of the phrase's first cell,
    uint64_t source;      // which is this one of the reference
    uint64_t skipped;
    uint64_t length;
  };

  template <class Cell>
  void plan(const Cell* reference);
  template <class Isa, class Cell>
  void write(Isa isa, const Cell* reference);

  const RelativeArray& array_;
  const engine::TextMetadata& metadata_;
  const engine::Bounds& bounds_;
  std::vector<Rest> rests_;
  size_t planned_ = 0;  // results that are used up
  std::vector<Copy> copies_;
  std::vector<PatternPlaces> pieces_;
  size_t delivered_ = 0;
  std::array<engine::Place, kWindow + RelativeArray::kChunk> window_;
};

}  // namespace runfold::move
