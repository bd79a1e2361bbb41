#pragma once

#include <memory>
#include <span>
#include <vector>

#include "alphabet/strands.hpp"
#include "index/further_hits.hpp"
#include "index/shard_set.hpp"

namespace runfold::index {

/// The places of any number of patterns on their strands, pattern by pattern, up to `max_hits`.
/// Places count the documents of all shards.
class PlaceReader {
 public:
  struct StrandPlaces {
    size_t pattern = 0;
    Strand strand = Strand::kForward;
    std::span<const engine::Place> places;  ///< Valid until the next call; empty only at the end.
  };

  /// The places of a batch in one shard.
  struct ShardPlaces {
    size_t shard;
    std::unique_ptr<engine::PlaceStream> stream;
    engine::PlaceStream::PatternPlaces unread{};
  };

  /// Borrows `patterns`, except that it is done with a single one when it returns.
  PlaceReader(const ShardSet& shard_set, engine::Patterns patterns, const SearchOptions& options,
              FurtherHits further);

  /// Reads the places of one pattern on the forward strand.
  PlaceReader(const ShardSet& shard_set, std::vector<ShardPlaces> sources);

  [[nodiscard]] StrandPlaces next();

  /// How many patterns have had more hits than they were allowed.
  [[nodiscard]] uint64_t patterns_cut() const noexcept { return patterns_cut_; }

 private:
  void start_batch();

  /// The next piece of the batch, from the first shard that has the earliest query.
  [[nodiscard]] engine::PlaceStream::PatternPlaces next_of_batch();

  const ShardSet& shard_set_;
  alphabet::StrandedPatterns queries_;
  uint64_t max_hits_ = UINT64_MAX;
  FurtherHits further_;
  engine::Patterns waiting_;
  size_t batch_begin_ = 0;
  size_t batch_end_ = 0;
  std::vector<ShardPlaces> sources_;
  std::vector<engine::Place> renumbered_;

  size_t pattern_ = 0;
  uint64_t seen_ = 0;  // hits of `pattern_`, those beyond the limit included
  uint64_t patterns_cut_ = 0;
};

}  // namespace runfold::index
