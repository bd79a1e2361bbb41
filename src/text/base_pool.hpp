#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <cstring>

#include "store/array.hpp"
#include "store/buffer.hpp"
#include "store/fields.hpp"

namespace runfold::text {

/// A string over four letters, at two bits a letter. Decoding is a table lookup for every four.
class BasePool {
 public:
  using Letters = std::array<char, 4>;

  class Builder {
   public:
    explicit Builder(const Letters& letters);
    explicit Builder(const BasePool& start);

    [[nodiscard]] char first_letter() const noexcept { return letters_[0]; }

    [[nodiscard]] bool has(char letter) const noexcept { return stand_in(letter) == letter; }

    /// What `letter` decodes to: itself if it is one of the four, and otherwise the first of them.
    [[nodiscard]] char stand_in(char letter) const noexcept {
      return letters_[codes_[static_cast<uint8_t>(letter)]];
    }

    void push_back(char letter) {
      if (size_ % 4 == 0) packed_.push_back(0);
      packed_.back() |= codes_[static_cast<uint8_t>(letter)] << (2 * (size_++ % 4));
    }

    [[nodiscard]] uint64_t size() const noexcept { return size_; }
    [[nodiscard]] BasePool snapshot() const;

   private:
    Letters letters_;
    std::array<uint8_t, 256> codes_{};
    store::Buffer<uint8_t> packed_;
    uint64_t size_ = 0;
  };

  /// The letters, with those that pad the last byte.
  [[nodiscard]] uint64_t size() const noexcept { return 4 * packed_.size(); }

  /// Requires position + count <= size().
  void decode(uint64_t position, uint64_t count, char* out) const noexcept {
    assert(position + count <= size());
    const uint8_t* packed = packed_.data();
    const char* quartets = quartets_.data();
    const uint64_t end = position + count;
    const auto letter = [&](uint64_t i) { return quartets[4 * packed[i / 4] + i % 4]; };
    while (position < end && position % 4 != 0) *out++ = letter(position++);
#pragma GCC unroll 4
    for (uint64_t i = position / 4; i < end / 4; ++i, out += 4, position += 4) {
      std::memcpy(out, quartets + 4 * packed[i], 4);
    }
    while (position < end) *out++ = letter(position++);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("packed", self.packed_);
    visit("quartets", self.quartets_);
  }

  void check() const {
    store::require(quartets_.size() == kQuartetBytes, "each packed byte has four letters");
  }

 private:
  static constexpr uint64_t kQuartetBytes = 4 * 256;

  store::Array<uint8_t> packed_;
  store::Array<char> quartets_;
};

}  // namespace runfold::text
