#include "index/place_reader.hpp"

#include <algorithm>
#include "index/patterns.hpp"

namespace runfold::index {

PlaceReader::PlaceReader(const ShardSet& shard_set, engine::Patterns patterns,
                         const SearchOptions& options, FurtherHits further)
    : shard_set_(shard_set),
      queries_(shard_set.alphabet(), options.strands, options.tidy ? &shard_set.tidier() : nullptr),
      max_hits_(options.max_hits),
      further_(further),
      waiting_(patterns) {
  shard_set.require_more_than_counts("samples to locate with");
  check_patterns(patterns);
  start_batch();
}

PlaceReader::PlaceReader(const ShardSet& shard_set, std::vector<ShardPlaces> sources)
    : shard_set_(shard_set),
      queries_(shard_set.alphabet(), Strands::kForward),
      sources_(std::move(sources)) {}

void PlaceReader::start_batch() {
  sources_.clear();
  if (waiting_.empty()) return;
  const size_t taken = queries_.assign_batch(waiting_);
  // One hit beyond the limit shows that a pattern was cut.
  const uint64_t limit = max_hits_ == UINT64_MAX ? max_hits_ : max_hits_ + 1;
  for (size_t shard = 0; shard < shard_set_.shard_count(); ++shard) {
    const Shard& one = shard_set_.shard(shard);
    sources_.push_back({shard, one.engine().locate(queries_.queries(), limit)});
    if (further_.are_possible(one, queries_.queries()))
      sources_.push_back({shard, further_.locate(one, queries_.queries(), limit)});
  }
  waiting_ = waiting_.subspan(taken);
  batch_begin_ = batch_end_;
  batch_end_ += taken;
}

engine::PlaceStream::PatternPlaces PlaceReader::next_of_batch() {
  if (shard_set_.shard_count() == 1 && sources_.size() == 1) return sources_.front().stream->next();
  for (ShardPlaces& source : sources_) {
    if (source.unread.places.empty() && source.stream) source.unread = source.stream->next();
    if (source.unread.places.empty()) source = {source.shard, nullptr, {SIZE_MAX, {}}};
  }
  ShardPlaces& first = *std::ranges::min_element(
      sources_, {}, [](const ShardPlaces& one) { return one.unread.pattern; });
  const auto [query, places] = std::exchange(first.unread, {});
  const uint64_t bits = shard_set_.shard(first.shard).metadata().offset_bits;
  const uint64_t before = shard_set_.first_document(first.shard);
  renumbered_.resize(places.size());
  std::ranges::transform(places, renumbered_.begin(), [&](engine::Place place) {
    return shard_set_.metadata().place(before + (place >> bits), place & succinct::low_mask(bits));
  });
  return {query, renumbered_};
}

PlaceReader::StrandPlaces PlaceReader::next() {
  while (!sources_.empty()) {
    const auto [query, places] = next_of_batch();
    if (places.empty()) {
      start_batch();
      continue;
    }
    const size_t pattern = batch_begin_ + queries_.pattern_of(query);
    if (std::exchange(pattern_, pattern) != pattern) seen_ = 0;
    if (seen_ > max_hits_) continue;
    const uint64_t taken = std::min<uint64_t>(places.size(), max_hits_ - seen_);
    seen_ += places.size();
    patterns_cut_ += seen_ > max_hits_ ? 1 : 0;
    if (taken > 0) return {pattern, queries_.strand_of(query), places.first(taken)};
  }
  return {};
}

}  // namespace runfold::index
