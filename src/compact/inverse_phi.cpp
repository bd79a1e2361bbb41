#include "compact/inverse_phi.hpp"

#include <algorithm>
#include "runfold/error.hpp"

namespace runfold::compact {

InversePhi::Builder::Builder(uint64_t length, uint64_t pieces, uint64_t spacing)
    : shifts_(succinct::width_for(length - 1)) {
  map_.length_ = length;
  // Four to eight pieces end in the average bucket, and the codes reach to about twice the spacing.
  map_.bucket_bits_ = std::clamp<uint64_t>(succinct::width_for(length / pieces) + 2, 1, 15);
  const uint64_t spacing_bits = std::min<uint64_t>(succinct::width_for(spacing), 16);
  map_.unit_bits_ = spacing_bits - std::min(spacing_bits, 16 - map_.bucket_bits_);
}

void InversePhi::Builder::put(uint64_t end, uint64_t code, uint64_t shift) {
  while (buckets_.size() <= (end - 1) >> map_.bucket_bits_) buckets_.push_back(ends_.size());
  ends_.push_back(static_cast<uint16_t>(((end - 1) << (16 - map_.bucket_bits_)) | code));
  shifts_.push_back(shift);
  covered_ = end;
}

void InversePhi::Builder::add(uint64_t valid_end, uint64_t end, uint64_t shift) {
  const uint64_t bits = map_.bucket_bits_;
  const uint64_t whole = succinct::low_mask(16 - bits);
  if (valid_end == end) return put(end, 0, shift);

  // Doubt that crosses into the next bucket, or that no code can measure, takes more pieces.
  while (covered_ < end) {
    const uint64_t stop = std::min(end, ((valid_end >> bits) + 1) << bits);
    const uint64_t code =
        (stop - valid_end + succinct::low_mask(map_.unit_bits_)) >> map_.unit_bits_;
    if (code >= whole && valid_end > covered_) put(valid_end, 0, shift);
    put(stop, std::min(code, whole), shift);
    valid_end = stop;
  }
}

InversePhi InversePhi::Builder::finish() && {
  if (ends_.size() > UINT32_MAX)
    throw InputError("the collection has more than 2^32 samples; give a larger --sample");
  buckets_.push_back(ends_.size());
  ends_.grow_to(ends_.size() + kEndsAtOnce);
  shifts_.push_back(0);
  map_.buckets_ = store::Array(std::move(buckets_));
  map_.ends_ = store::Array(std::move(ends_));
  map_.shifts_ = succinct::PackedArray(std::move(shifts_));
  return std::move(map_);
}

void InversePhi::check_against(const engine::TextMetadata& metadata) const {
  store::require(length_ == metadata.length && bucket_bits_ >= 1 && bucket_bits_ <= 15 &&
                     unit_bits_ <= 16 && buckets_.size() == ((length_ - 1) >> bucket_bits_) + 2 &&
                     shifts_.size() > 0 && ends_.size() == shifts_.size() - 1 + kEndsAtOnce,
                 "the pieces cover the text");
}

void InversePhi::audit() const {
  store::require(std::ranges::is_sorted(buckets_) &&
                     buckets_[buckets_.size() - 1] < shifts_.size() && shifts_.all_below(length_),
                 "each position has a piece and a shift");
}

}  // namespace runfold::compact
