// The calls of Index that search.

#include <array>

#include "index/document_tally.hpp"
#include "index/hit_reader.hpp"
#include "index/patterns.hpp"
#include "runfold/index.hpp"

namespace runfold {

namespace {

index::FurtherHits further_hits(const Index& index, bool is_as_stored,
                                const SearchOptions& options) {
  return {index.has_circles(),
          !is_as_stored && options.tidy && index.alphabet() == Alphabet::kProtein};
}

/// Adds the counts over the strands and the shards, each of which is right or else at least
/// `enough`.
void count_into(const index::ShardSet& shard_set, Index::Patterns patterns,
                const SearchOptions& options, index::FurtherHits further, uint64_t enough,
                std::span<uint64_t> totals) {
  index::check_patterns(patterns);
  alphabet::StrandedPatterns queries(shard_set.alphabet(), options.strands,
                                     options.tidy ? &shard_set.tidier() : nullptr);
  std::array<uint64_t, 2 * alphabet::StrandedPatterns::kLargestBatch> counts;
  for (size_t done = 0; done < patterns.size();) {
    const size_t taken = queries.assign_batch(patterns.subspan(done));
    const Index::Patterns batch = queries.queries();
    for (size_t shard = 0; shard < shard_set.shard_count(); ++shard) {
      shard_set.shard(shard).engine().count(batch, {counts.data(), batch.size()}, enough);
      further.count(shard_set.shard(shard), batch, counts, enough);
      for (size_t i = 0; i < batch.size(); ++i) totals[done + queries.pattern_of(i)] += counts[i];
    }
    done += taken;
  }
}

}  // namespace

std::string Index::tidy(std::string_view pattern) const {
  return shard_set_->tidier().tidy(pattern);
}

uint64_t Index::count(std::string_view pattern, const SearchOptions& options) const {
  uint64_t total = 0;
  count_into(*shard_set_, {&pattern, 1}, options, further_hits(*this, is_as_stored_, options),
             UINT64_MAX, {&total, 1});
  return total;
}

std::vector<uint64_t> Index::count(Patterns patterns, const SearchOptions& options) const {
  std::vector<uint64_t> totals(patterns.size());
  count_into(*shard_set_, patterns, options, further_hits(*this, is_as_stored_, options),
             UINT64_MAX, totals);
  return totals;
}

bool Index::exists(std::string_view pattern, const SearchOptions& options) const {
  return exists({&pattern, 1}, options).front();
}

std::vector<bool> Index::exists(Patterns patterns, const SearchOptions& options) const {
  std::vector<uint64_t> totals(patterns.size());
  count_into(*shard_set_, patterns, options, further_hits(*this, is_as_stored_, options), 1,
             totals);
  return {totals.begin(), totals.end()};
}

Hits Index::locate(std::string_view pattern, const SearchOptions& options) const {
  index::PlaceReader places(*shard_set_, {&pattern, 1}, options,
                            further_hits(*this, is_as_stored_, options));
  return Hits(std::make_unique<index::HitReader>(shard_set_, std::move(places), options.sorted));
}

uint64_t Index::locate(Patterns patterns, const HitSink& sink, const SearchOptions& options) const {
  index::PlaceReader places(*shard_set_, patterns, options,
                            further_hits(*this, is_as_stored_, options));
  index::HitReader reader(shard_set_, std::move(places), options.sorted);
  for (auto piece = reader.next(); !piece.hits.empty(); piece = reader.next()) {
    sink(piece.pattern, piece.hits);
  }
  return reader.patterns_cut();
}

void Index::locate_any(Patterns patterns, const std::function<void(std::span<const Hit>)>& sink,
                       const SearchOptions& options) const {
  index::PlaceReader reader(*shard_set_, patterns, options,
                            further_hits(*this, is_as_stored_, options));
  index::HitSorter sorter(*shard_set_);
  for (auto piece = reader.next(); !piece.places.empty(); piece = reader.next()) {
    sorter.add(piece.places, piece.strand);
  }
  sorter.sort();
  std::vector<Hit> hits(512);
  while (const size_t count = sorter.take(hits)) sink({hits.data(), count});
}

std::vector<DocumentCount> Index::documents(std::string_view pattern,
                                            const SearchOptions& options) const {
  std::vector<DocumentCount> all;
  const auto keep = [&](size_t /*pattern*/, std::span<const DocumentCount> counts) {
    all.assign(counts.begin(), counts.end());
  };
  documents({&pattern, 1}, keep, options);
  return all;
}

void Index::documents(Patterns patterns, const DocumentCountSink& sink,
                      const SearchOptions& options) const {
  index::PlaceReader reader(*shard_set_, patterns,
                            {.strands = options.strands, .tidy = options.tidy},
                            further_hits(*this, is_as_stored_, options));
  index::DocumentTally tally(shard_set_->metadata());
  for (auto piece = reader.next(); !piece.places.empty();) {
    const size_t pattern = piece.pattern;
    for (; !piece.places.empty() && piece.pattern == pattern; piece = reader.next()) {
      tally.add(piece.places);
    }
    sink(pattern, tally.take());
  }
}

Cursor Index::cursor() const& { return Cursor(*shard_set_); }

BidirectionalCursor Index::bidirectional_cursor() const& {
  return BidirectionalCursor(*shard_set_);
}

bool Index::is_bidirectional() const noexcept {
  for (size_t i = 0; i < shard_set_->shard_count(); ++i) {
    if (!shard_set_->shard(i).is_bidirectional()) return false;
  }
  return true;
}

}  // namespace runfold
