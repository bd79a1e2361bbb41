#pragma once

#include <memory>
#include <span>

#include "index/shard.hpp"

namespace runfold::index {

/// The hits that a search has beyond those of an engine, which takes text and patterns literally.
struct FurtherHits {
  bool across_ends = false;   ///< Of circular documents.
  bool of_wildcards = false;  ///< X in a protein.

  /// Whether these queries can have any in this shard.
  [[nodiscard]] bool are_possible(const Shard& shard, engine::Patterns queries) const;

  /// As in Engine, but `count` adds to the counts.
  void count(const Shard& shard, engine::Patterns queries, std::span<uint64_t> counts,
             uint64_t enough) const;
  [[nodiscard]] std::unique_ptr<engine::PlaceStream> locate(const Shard& shard,
                                                            engine::Patterns queries,
                                                            uint64_t limit) const;
};

}  // namespace runfold::index
