#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "engine/text_metadata.hpp"
#include "succinct/dispatch.hpp"
#include "succinct/packed_array.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

namespace runfold::compact {

/// The map from SA[i] to SA[i + 1], as far as the samples that were kept know it.
///
/// The text is cut into *pieces* that each move by one shift. Where a sample was removed, the piece
/// before its mark goes on, but the rest of it is *doubtful*: the shift may be wrong there, and a
/// walk to a sample decides. This is the sr-index's valid area, counted from the other end, where
/// it is short enough to share 16 bits with the end of the piece.
///
/// The paper finds a piece by a predecessor search in a sparse bit vector. Here a table leads to
/// the pieces that end in a bucket of positions, and one comparison of 16 of them picks one. The
/// three reads are separate calls, so that many lookups can overlap.
class InversePhi {
 public:
  class Builder;

  /// The pieces [begin, end) end in the bucket of a position.
  struct Bucket {
    uint32_t begin;
    uint32_t end;
  };

  struct PieceAt {
    uint64_t piece;
    bool doubtful;
  };

  /// A copy of the fields, for loops that store through pointers.
  class Reader {
   public:
    explicit Reader(const InversePhi& map) noexcept
        : length_(map.length_),
          bucket_bits_(map.bucket_bits_),
          code_bits_(16 - map.bucket_bits_),
          unit_bits_(map.unit_bits_),
          buckets_(map.buckets_.data()),
          ends_(map.ends_.data()),
          shifts_(map.shifts_.view()) {}

    void prefetch(uint64_t position) const noexcept {
      store::prefetch(buckets_ + (position >> bucket_bits_));
    }

    [[nodiscard]] Bucket bucket_of(uint64_t position) const noexcept {
      const Bucket bucket{buckets_[position >> bucket_bits_],
                          buckets_[(position >> bucket_bits_) + 1]};
      store::prefetch(ends_ + bucket.begin);
      store::prefetch(ends_ + bucket.begin + kEndsAtOnce - 1);
      return bucket;
    }

    template <class Isa>
    [[nodiscard]] PieceAt piece_of(Isa isa, uint64_t position, Bucket bucket) const noexcept {
      const auto key = static_cast<uint16_t>(position << code_bits_);
      uint64_t piece = bucket.begin;
      for (uint64_t count = bucket.end - piece; count > kEndsAtOnce; count -= count / 2) {
        piece += ends_[piece + count / 2 - 1] < key ? count / 2 : 0;
      }
      piece = std::min(piece + leading_below(isa, ends_ + piece, key), uint64_t{bucket.end});
      shifts_.prefetch(piece);

      // A piece that ends in a later bucket is never doubtful in this one.
      const uint64_t code =
          ends_[piece] & succinct::low_mask(code_bits_) & (piece < bucket.end ? UINT64_MAX : 0);
      const uint64_t to_last = static_cast<uint16_t>(ends_[piece] - key) >> code_bits_;
      const uint64_t whole = (code + 1) >> code_bits_ << 16;
      return {piece, to_last < (code << unit_bits_) + whole};
    }

    [[nodiscard]] uint64_t shifted(uint64_t position, uint64_t piece) const noexcept {
      const uint64_t sum = position + shifts_[piece];
      return std::min(sum, sum - length_);
    }

   private:
    uint64_t length_;
    uint64_t bucket_bits_;
    uint64_t code_bits_;
    uint64_t unit_bits_;
    const uint32_t* buckets_;
    const uint16_t* ends_;
    succinct::PackedArray::View shifts_;
  };

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("length", self.length_);
    visit("bucket_bits", self.bucket_bits_);
    visit("unit_bits", self.unit_bits_);
    visit("buckets", self.buckets_);
    visit("ends", self.ends_);
    visit("shifts", self.shifts_);
  }

  void check_against(const engine::TextMetadata& metadata) const;
  void audit() const;

 private:
  static constexpr uint64_t kEndsAtOnce = 16;

  /// How many of the first kEndsAtOnce ends are below `key` before one is not.
  template <class Isa>
  [[nodiscard]] static uint64_t leading_below(Isa /*isa*/, const uint16_t* ends,
                                              uint16_t key) noexcept {
    uint64_t count = 0;
    while (count < kEndsAtOnce && ends[count] < key) ++count;
    return count;
  }

#if defined(__x86_64__)
  [[nodiscard, gnu::target("avx2")]] static uint64_t leading_below(succinct::Avx2 /*isa*/,
                                                                   const uint16_t* ends,
                                                                   uint16_t key) noexcept {
    const __m256i all = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(ends));
    const __m256i reach = _mm256_cmpeq_epi16(
        _mm256_max_epu16(all, _mm256_set1_epi16(static_cast<int16_t>(key))), all);
    return std::countr_zero(static_cast<uint32_t>(_mm256_movemask_epi8(reach))) / 2U;
  }
#elif defined(__aarch64__)
  [[nodiscard]] static uint64_t leading_below(succinct::Neon /*isa*/, const uint16_t* ends,
                                              uint16_t key) noexcept {
    const uint16x8_t keys = vdupq_n_u16(key);
    const uint8x16_t reach = vcombine_u8(vmovn_u16(vcgeq_u16(vld1q_u16(ends), keys)),
                                         vmovn_u16(vcgeq_u16(vld1q_u16(ends + 8), keys)));
    const uint8x8_t nibbles = vshrn_n_u16(vreinterpretq_u16_u8(reach), 4);
    return std::countr_zero(vget_lane_u64(vreinterpret_u64_u8(nibbles), 0)) / 4U;
  }
#endif

  uint64_t length_ = 0;
  uint64_t bucket_bits_ = 0;
  uint64_t unit_bits_ = 0;
  store::Array<uint32_t> buckets_;  // the pieces that end before each bucket, and then all

  // For each piece, the offset of its last position in its bucket, above a code c in the other
  // bits. Its last c << unit_bits_ positions are doubtful; with all ones, all that lie in that
  // bucket. Then kEndsAtOnce zeros.
  store::Array<uint16_t> ends_;
  succinct::PackedArray shifts_;  // modulo the length; and a spare
};

/// Takes the pieces in the order of the text.
class InversePhi::Builder {
 public:
  /// `pieces` is about how many will come, and `spacing` is the sr-index's s.
  Builder(uint64_t length, uint64_t pieces, uint64_t spacing);

  /// The next piece reaches up to `end`, and is doubtful from `valid_end` on.
  void add(uint64_t valid_end, uint64_t end, uint64_t shift);

  [[nodiscard]] InversePhi finish() &&;

 private:
  void put(uint64_t end, uint64_t code, uint64_t shift);

  InversePhi map_;
  uint64_t covered_ = 0;
  store::Buffer<uint32_t> buckets_;
  store::Buffer<uint16_t> ends_;
  succinct::PackedBuffer shifts_;
};

}  // namespace runfold::compact
