#pragma once

#include <bit>
#include <cassert>
#include <cstdint>

#include "succinct/packed_array.hpp"

/// Numbers of varying width in a stream of bits, low bits first.
///
/// A delta code of order k holds v as the Elias delta code of (v >> k) + 1, and then the low k bits
/// of v. Order 0 is the classic code; a higher one is shorter where few numbers are small.
namespace runfold::succinct {

[[nodiscard]] constexpr uint64_t delta_code_bits(uint64_t value, uint64_t order) noexcept {
  const uint64_t width = width_for((value >> order) + 1);
  return 2 * (width_for(width) - 1) + width + order;
}

class BitWriter {
 public:
  [[nodiscard]] uint64_t size() const noexcept { return size_; }

  /// Requires width <= 64, and that `value` fits.
  void put(uint64_t value, uint64_t width) {
    assert(width == 64 || value <= low_mask(width));
    words_.grow_to((size_ + width) / 64 + kPadding);
    words_[size_ / 64] |= value << (size_ % 64);
    words_[size_ / 64 + 1] |= value >> 1 >> (63 - size_ % 64);
    size_ += width;
  }

  /// Requires value < 2^56.
  void put_delta(uint64_t value, uint64_t order) {
    const uint64_t width = width_for((value >> order) + 1);
    const uint64_t zeros = width_for(width) - 1;
    put((2 * (width & low_mask(zeros)) + 1) << zeros, 2 * zeros + 1);
    put(value - (low_mask(width - 1) << order), width - 1 + order);
  }

  void pad_to_byte() { put(0, (8 - size_ % 8) % 8); }

  /// The words, of which there are words_for(size()).
  [[nodiscard]] store::Array<uint64_t> finish() && { return store::Array(std::move(words_)); }

  [[nodiscard]] static constexpr uint64_t words_for(uint64_t bits) noexcept {
    return bits / 64 + kPadding;
  }

 private:
  static constexpr uint64_t kPadding = 2;

  store::Buffer<uint64_t> words_{kPadding};
  uint64_t size_ = 0;
};

class BitReader {
 public:
  BitReader(const uint64_t* words, uint64_t position) noexcept
      : words_(words), position_(position) {}

  /// Requires width <= kMaxWidth.
  uint64_t take(uint64_t width) noexcept {
    const uint64_t value = load_bits(words_, position_, width);
    position_ += width;
    return value;
  }

  uint64_t take_delta(uint64_t order) noexcept {
    const uint64_t rest = take_delta_width() - 1;
    return (low_mask(rest) << order) + take(rest + order);
  }

  /// Whether a delta code of a number below 2^57 starts here and ends by bit `end`.
  [[nodiscard]] bool has_delta(uint64_t order, uint64_t end) const noexcept {
    if (position_ >= end || load_bits(words_, position_, 6) == 0) return false;
    BitReader ahead = *this;
    const uint64_t rest = ahead.take_delta_width() - 1 + order;
    return rest < kMaxWidth && ahead.position_ + rest <= end;
  }

 private:
  uint64_t take_delta_width() noexcept {
    const uint64_t bits =
        load_word(reinterpret_cast<const char*>(words_) + position_ / 8) >> (position_ % 8);
    const auto zeros = static_cast<uint64_t>(__builtin_ctzll(bits));
    position_ += 2 * zeros + 1;
    return ((bits >> zeros >> 1) & low_mask(zeros)) + (uint64_t{1} << zeros);
  }

  const uint64_t* words_;
  uint64_t position_;
};

}  // namespace runfold::succinct
