#include "index/hit_reader.hpp"

#include <algorithm>
#include <cstddef>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include "succinct/dispatch.hpp"

namespace runfold {
namespace index {
namespace {

template <class Isa>
void convert_places(Isa /*isa*/, std::span<const engine::Place> places, uint64_t offset_bits,
                    Strand strand, Hit* hits) noexcept {
  const uint64_t mask = succinct::low_mask(offset_bits);
  for (const engine::Place place : places) *hits++ = {place >> offset_bits, place & mask, strand};
}

#if defined(__x86_64__)
/// Makes the two words of a hit from two copies of its place, for two hits at once.
[[gnu::target("avx2")]] inline void convert_places(succinct::Avx2 /*isa*/,
                                                   std::span<const engine::Place> places,
                                                   uint64_t offset_bits, Strand strand,
                                                   Hit* hits) noexcept {
  static_assert(sizeof(Hit) == 16 && offsetof(Hit, strand) == 4 && offsetof(Hit, offset) == 8);
  const auto bits = static_cast<int64_t>(offset_bits);
  const auto mask = static_cast<int64_t>(succinct::low_mask(offset_bits));
  const int64_t strand_bits = static_cast<int64_t>(strand) << 32;
  const __m256i shifts = _mm256_setr_epi64x(bits, 0, bits, 0);
  const __m256i masks = _mm256_setr_epi64x(-1, mask, -1, mask);
  const __m256i strands = _mm256_setr_epi64x(strand_bits, 0, strand_bits, 0);
  size_t done = 0;
  for (; done + 8 <= places.size(); done += 8) {
    for (size_t i = 0; i < 8; i += 2) {
      const __m256i twice = _mm256_permute4x64_epi64(
          _mm256_broadcastsi128_si256(
              _mm_loadu_si128(reinterpret_cast<const __m128i*>(places.data() + done + i))),
          0x50);
      const __m256i words = _mm256_and_si256(_mm256_srlv_epi64(twice, shifts), masks);
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(hits + done + i),
                          _mm256_or_si256(words, strands));
    }
  }
  convert_places(succinct::Portable{}, places.subspan(done), offset_bits, strand, hits + done);
}
#endif

}  // namespace

HitReader::HitReader(std::shared_ptr<const ShardSet> shard_set, PlaceReader places, bool sorted)
    : shard_set_(std::move(shard_set)),
      places_(std::move(places)),
      sorted_(sorted),
      sorter_(*shard_set_) {}

HitReader::PatternHits HitReader::next_as_found() {
  if (unread_.places.empty()) unread_ = places_.next();
  const size_t count = std::min(unread_.places.size(), kHitsAtOnce);
  if (hits_.size() < count) hits_.resize(count);
  succinct::dispatch([&](auto isa) {
    convert_places(isa, unread_.places.first(count), shard_set_->metadata().offset_bits,
                   unread_.strand, hits_.data());
  });
  unread_.places = unread_.places.subspan(count);
  return {unread_.pattern, {hits_.data(), count}};
}

HitReader::PatternHits HitReader::next_sorted() {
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
