#pragma once

#include <memory>
#include <span>
#include <vector>

#include "index/hit_sorter.hpp"
#include "index/place_reader.hpp"

namespace runfold::index {

/// Turns places into public hits, a few at a time so that they stay in the first-level cache.
class HitReader {
 public:
  struct PatternHits {
    size_t pattern = 0;
    std::span<const Hit> hits;  ///< Valid until the next call; empty only at the end.
  };

  HitReader(std::shared_ptr<const ShardSet> shard_set, PlaceReader places, bool sorted);

  [[nodiscard]] PatternHits next() { return sorted_ ? next_sorted() : next_as_found(); }
  [[nodiscard]] uint64_t patterns_cut() const noexcept { return places_.patterns_cut(); }

 private:
  static constexpr size_t kHitsAtOnce = 512;

  [[nodiscard]] PatternHits next_as_found();
  [[nodiscard]] PatternHits next_sorted();

  std::shared_ptr<const ShardSet> shard_set_;  // first, as the rest borrows from it
  PlaceReader places_;
  PlaceReader::StrandPlaces unread_;
  bool sorted_;
  HitSorter sorter_;
  size_t sorted_pattern_ = 0;
  std::vector<Hit> hits_;
};

}  // namespace runfold::index
