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

  /// The numbers that equal `value`, which is below universe().
  [[nodiscard]] Bucket equal_range(uint64_t value) const noexcept {
    return low_.width() == 0 ? bucket_of(value) : Bucket{rank(value), rank(value + 1)};
  }

  /// A number's index and its place in the high bits, from where its neighbours are near.
  struct Cursor {
    uint64_t index;
    uint64_t bit;
  };

  [[nodiscard]] Cursor cursor(uint64_t i) const noexcept { return {i, high_.select<true>(i)}; }
  [[nodiscard]] uint64_t value(Cursor cursor) const noexcept {
    return ((cursor.bit - cursor.index) << low_.width()) | low_[cursor.index];
  }

  /// The first number that is at least `value`; there must be one.
  [[nodiscard]] Cursor lower_bound(uint64_t value) const noexcept {
    const uint64_t i = rank(value);
    return from_bit(i, (value >> low_.width()) + i);
  }

  /// The same, given a number that is at least `value`; faster if that lies a few buckets on.
  [[nodiscard]] Cursor lower_bound(uint64_t value, Cursor later) const noexcept {
    const uint64_t bucket = value >> low_.width();
    const uint64_t closed = later.bit - later.index - bucket;  // zeros to pass on the way back
    if (later.bit < 64) return lower_bound(value);
    const uint64_t zeros = ~high_.bits_before(later.bit);
    const auto count = static_cast<uint64_t>(std::popcount(zeros));
    if (closed >= count) return lower_bound(value);
    const uint64_t opening = select_in_word(zeros, count - 1 - closed);
    const uint64_t ones =
        std::countr_zero((zeros >> 1 >> opening) | (uint64_t{1} << (63 - opening)));
    uint64_t i = later.bit - 63 + opening - bucket;
    const uint64_t low = value & low_mask(low_.width());
    if (ones > 0 && low > 0) i = low_.upper_bound(low - 1, i, i + ones);
    return from_bit(i, bucket + i);
  }

  /// Each requires that there is such a neighbour.
  void step_on(Cursor& cursor) const noexcept {
    cursor = from_bit(cursor.index + 1, cursor.bit + 1);
  }
  void step_back(Cursor& cursor) const noexcept {
    const uint64_t bits = cursor.bit < 64 ? 0 : high_.bits_before(cursor.bit);
    --cursor.index;
    cursor.bit =
        bits != 0 ? cursor.bit - 1 - std::countl_zero(bits) : high_.select<true>(cursor.index);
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

 protected:
  /// At least 57 of the high bits.
  [[nodiscard]] uint64_t high_bits_from(uint64_t bit) const noexcept {
    return high_.bits_from(bit);
  }

 private:
  /// Number i, whose one is the first from `bit` on.
  [[nodiscard]] Cursor from_bit(uint64_t i, uint64_t bit) const noexcept {
    const uint64_t bits = high_.bits_from(bit);
    return {i, bits != 0 ? bit + std::countr_zero(bits) : high_.select<true>(i)};
  }

  uint64_t universe_ = 0;
  PackedArray low_;
  SelectBits high_;
};

}  // namespace runfold::succinct
