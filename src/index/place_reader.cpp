#include "index/place_reader.hpp"

#include <algorithm>

namespace runfold::index {

PlaceReader::PlaceReader(const Contents& contents, engine::Patterns patterns,
                         const SearchOptions& options)
    : contents_(contents),
      queries_(contents, options.strands),
      max_hits_(options.max_hits),
      waiting_(patterns) {
  check_patterns(patterns);
  start_batch();
}

PlaceReader::PlaceReader(const Contents& contents, std::vector<Source> sources)
    : contents_(contents), queries_(contents, Strands::kForward), sources_(std::move(sources)) {}

void PlaceReader::start_batch() {
  sources_.clear();
  if (waiting_.empty()) return;
  const engine::Patterns queries = queries_.of_first(waiting_);
  // One hit beyond the limit shows that a pattern was cut.
  const uint64_t limit = max_hits_ == UINT64_MAX ? max_hits_ : max_hits_ + 1;
  for (size_t shard = 0; shard < contents_.shard_count(); ++shard) {
    sources_.push_back({shard, contents_.shard(shard).engine().locate(queries, limit)});
  }
  waiting_ = waiting_.subspan(queries.size() / queries_.strands());
  batch_begin_ = batch_end_;
  batch_end_ += queries.size() / queries_.strands();
}

engine::PlaceStream::Piece PlaceReader::next_of_batch() {
  if (contents_.shard_count() == 1) return sources_.front().stream->next();
  for (Source& source : sources_) {
    if (source.unread.places.empty() && source.stream) source.unread = source.stream->next();
    if (source.unread.places.empty()) source = {source.shard, nullptr, {SIZE_MAX, {}}};
  }
  Source& first =
      *std::ranges::min_element(sources_, {}, [](const Source& one) { return one.unread.pattern; });
  const auto [query, places] = std::exchange(first.unread, {});
  const uint64_t bits = contents_.shard(first.shard).shape().offset_bits;
  const uint64_t before = contents_.first_document(first.shard);
  renumbered_.resize(places.size());
  std::ranges::transform(places, renumbered_.begin(), [&](engine::Place place) {
    return contents_.shape().place(before + (place >> bits), place & succinct::low_mask(bits));
  });
  return {query, renumbered_};
}

PlaceReader::Piece PlaceReader::next() {
  const size_t strand_bits = queries_.strands() - 1;
  while (!sources_.empty()) {
    const auto [query, places] = next_of_batch();
    if (places.empty()) {
      start_batch();
      continue;
    }
    const size_t pattern = batch_begin_ + (query >> strand_bits);
    if (std::exchange(pattern_, pattern) != pattern) seen_ = 0;
    if (seen_ > max_hits_) continue;
    const uint64_t taken = std::min<uint64_t>(places.size(), max_hits_ - seen_);
    seen_ += places.size();
    patterns_cut_ += seen_ > max_hits_ ? 1 : 0;
    if (taken > 0) return {pattern, static_cast<Strand>(query & strand_bits), places.first(taken)};
  }
  return {};
}

}  // namespace runfold::index
