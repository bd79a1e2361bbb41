#include "index/place_reader.hpp"

#include <algorithm>

namespace runfold::index {

PlaceReader::PlaceReader(const Contents& contents, engine::Patterns patterns,
                         const SearchOptions& options)
    : engine_(contents.engine()),
      queries_(contents, options.strands),
      max_hits_(options.max_hits),
      waiting_(patterns) {
  check_patterns(patterns);
  start_batch();
}

PlaceReader::PlaceReader(const Contents& contents, std::unique_ptr<engine::PlaceStream> stream)
    : engine_(contents.engine()),
      queries_(contents, Strands::kForward),
      stream_(std::move(stream)) {}

void PlaceReader::start_batch() {
  stream_.reset();
  if (waiting_.empty()) return;
  const engine::Patterns queries = queries_.of_first(waiting_);
  // One hit beyond the limit shows that a pattern was cut.
  stream_ = engine_.locate(queries, max_hits_ == UINT64_MAX ? max_hits_ : max_hits_ + 1);
  waiting_ = waiting_.subspan(queries.size() / queries_.strands());
  batch_begin_ = batch_end_;
  batch_end_ += queries.size() / queries_.strands();
}

PlaceReader::Piece PlaceReader::next() {
  const size_t strand_bits = queries_.strands() - 1;
  while (stream_) {
    const auto [query, places] = stream_->next();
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
