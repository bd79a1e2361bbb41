#pragma once

#include <bit>
#include <cassert>
#include <cstdint>

#include "succinct/packed_array.hpp"
#include "succinct/select_bits.hpp"

namespace runfold::succinct {

/// An ascending sequence of m numbers below u, repeats allowed, in about m (2.4 + log(u / m)) bits
/// (Elias 1974; Fano 1971). Access is one select; rank is a select and a search in one bucket.
class EliasFano {
 public:
  /// Takes the numbers in any order, each with its index in the sequence.
  class Builder {
   public:
    Builder(uint64_t size, uint64_t universe);

    void set(uint64_t i, uint64_t value) noexcept {
      assert(value < universe_);
      const uint64_t bit = (value >> low_width_) + i;
      high_[bit / 64] |= uint64_t{1} << (bit % 64);
      low_.set(i, value & low_mask(low_width_));
    }

    [[nodiscard]] EliasFano finish() &&;

   private:
    uint64_t universe_;
    uint64_t low_width_;
    PackedBuffer low_;
    store::Buffer<uint64_t> high_;
  };

  [[nodiscard]] uint64_t size() const noexcept { return low_.size(); }
  [[nodiscard]] uint64_t universe() const noexcept { return universe_; }

  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept {
    return ((high_.select<true>(i) - i) << low_.width()) | low_[i];
  }

  /// The numbers [begin, end) share their high bits.
  struct Bucket {
    uint64_t begin;
    uint64_t end;
  };

  /// How many numbers are smaller than `value`. Requires value <= universe().
  [[nodiscard]] uint64_t rank(uint64_t value) const noexcept {
    const Bucket bucket = bucket_of(value);
    const uint64_t low = value & low_mask(low_.width());
    return low == 0 ? bucket.begin : low_.upper_bound(low - 1, bucket.begin, bucket.end);
  }

  /// The first half of a search, which also prefetches for the second.
  [[nodiscard]] Bucket bucket_of(uint64_t value) const noexcept {
    assert(value <= universe_);
    const uint64_t bucket = value >> low_.width();
    const uint64_t bit = bucket == 0 ? 0 : high_.select<false>(bucket - 1) + 1;
    const uint64_t begin = bit - bucket;
    low_.prefetch(begin);
    const uint64_t in_word = std::countr_one(high_.word(bit / 64) >> (bit % 64));
    return {begin,
            bit % 64 + in_word < 64 ? begin + in_word : high_.select<false>(bucket) - bucket};
  }

  /// How many numbers are at most `value`, given its bucket.
  [[nodiscard]] uint64_t count_up_to(uint64_t value, Bucket bucket) const noexcept {
    return low_.upper_bound(value & low_mask(low_.width()), bucket.begin, bucket.end);
  }

  /// Fetches what bucket_of(value) will read.
  void prefetch(uint64_t value) const noexcept { high_.prefetch_zero(value >> low_.width()); }

  /// Calls `visit(number)` for all numbers in order; faster than access to each.
  template <class Visit>
  void for_each(Visit visit) const {
    for (uint64_t word = 0, i = 0; i < size(); ++word) {
      for (uint64_t bits = high_.word(word); bits != 0; bits &= bits - 1, ++i) {
        visit(((word * 64 + std::countr_zero(bits) - i) << low_.width()) | low_[i]);
      }
    }
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("universe", self.universe_);
    visit("low", self.low_);
    visit("high", self.high_);
  }

  void check() const;
  void audit() const;

 private:
  uint64_t universe_ = 0;
  PackedArray low_;
  SelectBits high_;
};

}  // namespace runfold::succinct
