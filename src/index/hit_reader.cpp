#include "index/hit_reader.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "succinct/dispatch.hpp"

namespace runfold {
namespace index {
namespace {

/// Writes each hit as two whole words, which the compiler can do for several at once.
void convert_places(std::span<const engine::Place> places, uint64_t offset_bits, Strand strand,
                    Hit* hits) noexcept {
  static_assert(sizeof(Hit) == 16 && offsetof(Hit, strand) == 4 && offsetof(Hit, offset) == 8);
  succinct::dispatch([=](auto /*isa*/) {
    const uint64_t strand_bits = static_cast<uint64_t>(strand) << 32;
    const uint64_t bits = offset_bits;
    const uint64_t mask = succinct::low_mask(bits);
    auto* __restrict out = reinterpret_cast<char*>(hits);
    for (const engine::Place place : places) {
      const uint64_t document = (place >> bits) | strand_bits;
      const uint64_t offset = place & mask;
      std::memcpy(out, &document, sizeof document);
      std::memcpy(out + sizeof document, &offset, sizeof offset);
      out += sizeof(Hit);
    }
  });
}

}  // namespace

HitReader::HitReader(std::shared_ptr<const Contents> contents, PlaceReader places, bool sorted)
    : contents_(std::move(contents)),
      places_(std::move(places)),
      sorted_(sorted),
      sorter_(*contents_) {}

HitReader::Piece HitReader::next_as_found() {
  if (unread_.places.empty()) unread_ = places_.next();
  const size_t count = std::min(unread_.places.size(), kHitsAtOnce);
  if (hits_.size() < count) hits_.resize(count);
  convert_places(unread_.places.first(count), contents_->shape().offset_bits, unread_.strand,
                 hits_.data());
  unread_.places = unread_.places.subspan(count);
  return {unread_.pattern, {hits_.data(), count}};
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
