#include "index/hit_reader.hpp"

#include <algorithm>

namespace runfold {
namespace index {

HitReader::HitReader(std::shared_ptr<const Contents> contents, PlaceReader places, bool sorted)
    : contents_(std::move(contents)),
      places_(std::move(places)),
      sorted_(sorted),
      sorter_(*contents_) {}

HitReader::Piece HitReader::next_as_found() {
  if (unread_.places.empty()) unread_ = places_.next();
  const size_t count = std::min(unread_.places.size(), kHitsAtOnce);
  if (hits_.size() < count) hits_.resize(count);
  const uint64_t bits = contents_->shape().offset_bits;
  const engine::Place* places = unread_.places.data();
  const Strand strand = unread_.strand;
  Hit* hits = hits_.data();
  for (size_t i = 0; i < count; ++i) {
    hits[i] = {places[i] >> bits, places[i] & succinct::low_mask(bits), strand};
  }
  unread_.places = unread_.places.subspan(count);
  return {unread_.pattern, {hits, count}};
}

HitReader::Piece HitReader::next_sorted() {
  hits_.resize(kHitsAtOnce);
  size_t count = sorter_.take(hits_);
  if (count == 0) {
    if (unread_.places.empty()) unread_ = places_.next();
    sorted_pattern_ = unread_.pattern;
    for (; !unread_.places.empty() && unread_.pattern == sorted_pattern_;
         unread_ = places_.next()) {
      sorter_.add(unread_.places, unread_.strand);
    }
    sorter_.sort();
    count = sorter_.take(hits_);
  }
  return {sorted_pattern_, {hits_.data(), count}};
}

}  // namespace index

Hits::Hits(std::unique_ptr<index::HitReader> reader) : reader_(std::move(reader)) {}
Hits::Hits(Hits&& other) noexcept = default;
Hits& Hits::operator=(Hits&& other) noexcept = default;
Hits::~Hits() = default;

Hits::Iterator Hits::begin() {
  if (ready_.empty()) refill();
  return Iterator(this);
}

void Hits::refill() { ready_ = reader_->next().hits; }

}  // namespace runfold
