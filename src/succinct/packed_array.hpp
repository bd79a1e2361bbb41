#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <utility>

#include "store/array.hpp"
#include "store/buffer.hpp"
#include "store/fields.hpp"
#include "store/prefetch.hpp"

namespace runfold::succinct {

/// The widest cell that one unaligned load always covers.
inline constexpr uint64_t kMaxWidth = 57;

/// The bits that values up to `largest` need.
[[nodiscard]] constexpr uint64_t width_for(uint64_t largest) noexcept {
  return std::bit_width(largest);
}

/// Requires width < 64.
[[nodiscard]] constexpr uint64_t low_mask(uint64_t width) noexcept {
  return (uint64_t{1} << width) - 1;
}

[[nodiscard]] inline uint64_t load_word(const void* bytes) noexcept {
  uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// The `width` bits that start at bit `bit`. A word of padding must follow the last of them.
[[nodiscard]] inline uint64_t load_bits(const uint64_t* words, uint64_t bit,
                                        uint64_t width) noexcept {
  return (load_word(reinterpret_cast<const char*>(words) + bit / 8) >> (bit % 8)) & low_mask(width);
}

/// The words that hold `size` cells and their padding.
[[nodiscard]] constexpr uint64_t packed_words(uint64_t size, uint64_t width) noexcept {
  return size * width / 64 + 2;
}

/// A PackedArray under construction. New cells are zero. Neighbouring cells share words, so only
/// one thread may write.
class PackedBuffer {
 public:
  PackedBuffer() : PackedBuffer(0) {}
  explicit PackedBuffer(uint64_t width, uint64_t size = 0)
      : words_(packed_words(size, width)), width_(width), size_(size) {
    assert(width <= kMaxWidth);
  }

  [[nodiscard]] PackedBuffer copy() const {
    PackedBuffer other(width_);
    other.words_ = words_.copy();
    other.size_ = size_;
    return other;
  }

  void set(uint64_t i, uint64_t value) noexcept {
    assert(i < size_ && value <= low_mask(width_));
    const uint64_t shift = i * width_ % 64;
    uint64_t* word = &words_[i * width_ / 64];
    word[0] = (word[0] & ~(low_mask(width_) << shift)) | (value << shift);
    word[1] = (word[1] & ~(low_mask(width_) >> 1 >> (63 - shift))) | (value >> 1 >> (63 - shift));
  }

  void push_back(uint64_t value) {
    words_.grow_to(packed_words(++size_, width_));
    set(size_ - 1, value);
  }

  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept {
    assert(i < size_);
    return load_bits(words_.data(), i * width_, width_);
  }

  void prefetch(uint64_t i) const noexcept { store::prefetch(words_.data() + i * width_ / 64); }
  [[nodiscard]] uint64_t size() const noexcept { return size_; }

 private:
  friend class PackedArray;

  store::Buffer<uint64_t> words_;
  uint64_t width_;
  uint64_t size_;
};

/// Numbers of one fixed width, up to 57 bits, back to back. Reading one is a single load.
class PackedArray {
 public:
  PackedArray() = default;
  explicit PackedArray(PackedBuffer&& buffer)
      : size_(buffer.size_), width_(buffer.width_), words_(std::move(buffer.words_)) {}

  /// Packs any sized range of numbers as tightly as its largest allows.
  template <class Values>
  [[nodiscard]] static PackedArray of(const Values& values) {
    uint64_t all_bits = 0;
    for (const uint64_t value : values) all_bits |= value;
    PackedBuffer buffer(width_for(all_bits), values.size());
    uint64_t i = 0;
    for (const uint64_t value : values) buffer.set(i++, value);
    return PackedArray(std::move(buffer));
  }

  /// The same for values that are packed already, but maybe wider than they need be.
  [[nodiscard]] static PackedArray narrowed(const PackedBuffer& values) {
    uint64_t all_bits = 0;
    for (uint64_t i = 0; i < values.size(); ++i) all_bits |= values[i];
    PackedBuffer buffer(width_for(all_bits), values.size());
    for (uint64_t i = 0; i < values.size(); ++i) buffer.set(i, values[i]);
    return PackedArray(std::move(buffer));
  }

  [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept {
    assert(i < size_);
    return load_bits(words_.data(), i * width_, width_);
  }

  void prefetch(uint64_t i) const noexcept { store::prefetch(words_.data() + i * width_ / 64); }
  [[nodiscard]] uint64_t size() const noexcept { return size_; }
  [[nodiscard]] uint64_t width() const noexcept { return width_; }

  /// For a loop that stores through pointers, after which the compiler would load the fields anew.
  struct View {
    const uint64_t* words;
    uint64_t width;

    [[nodiscard]] uint64_t operator[](uint64_t i) const noexcept {
      return load_bits(words, i * width, width);
    }
    void prefetch(uint64_t i) const noexcept { store::prefetch(words + i * width / 64); }
  };

  [[nodiscard]] View view() const noexcept { return {words_.data(), width_}; }

  /// The first index in [begin, end) whose cell exceeds `value`, or `end`; the cells must ascend.
  [[nodiscard]] uint64_t upper_bound(uint64_t value, uint64_t begin, uint64_t end) const noexcept {
    if (begin == end) return end;
    uint64_t count = end - begin;
    for (; count > 1; count -= count / 2) {
      begin += (*this)[begin + count / 2] <= value ? count / 2 : 0;
    }
    return begin + ((*this)[begin] <= value ? 1 : 0);
  }

  /// Whether no cell is smaller than the one before it.
  [[nodiscard]] bool ascends() const noexcept {
    for (uint64_t i = 1; i < size_ && width_ > 0; ++i) {
      if ((*this)[i] < (*this)[i - 1]) return false;
    }
    return true;
  }

  /// Whether every cell is smaller than `limit`.
  [[nodiscard]] bool all_below(uint64_t limit) const noexcept {
    for (uint64_t i = 0; i < size_ && limit <= low_mask(width_); ++i) {
      if ((*this)[i] >= limit) return false;
    }
    return true;
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("size", self.size_);
    visit("width", self.width_);
    visit("words", self.words_);
  }

  void check() const {
    store::require(width_ <= kMaxWidth && size_ < uint64_t{1} << 56 &&
                       words_.size() == packed_words(size_, width_),
                   "the words hold the cells");
  }

 private:
  uint64_t size_ = 0;
  uint64_t width_ = 0;
  store::Array<uint64_t> words_{store::Buffer<uint64_t>(packed_words(0, 0))};
};

}  // namespace runfold::succinct
