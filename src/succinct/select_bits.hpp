#pragma once

#include <bit>
#include <cassert>
#include <cstdint>

#include "store/array.hpp"
#include "store/prefetch.hpp"
#include "succinct/dispatch.hpp"
#include "succinct/packed_array.hpp"

namespace runfold::succinct {

/// The position of the set bit of `word` that has `rank` set bits below it.
[[nodiscard]] inline uint64_t select_in_word(uint64_t word, uint64_t rank) noexcept {
#if defined(__x86_64__)
  if (has_fast_deposit.load(std::memory_order_relaxed)) [[likely]] {
    uint64_t bit = 0;
    asm volatile("pdep %2, %1, %0" : "=r"(bit) : "r"(uint64_t{1} << rank), "r"(word));
    return static_cast<uint64_t>(__builtin_ctzll(bit));
  }
#endif
  constexpr uint64_t kOnes = 0x0101010101010101;
  constexpr uint64_t kTops = 0x8080808080808080;
  // The number of bytes whose running total, a byte each in `totals`, is at most `most`.
  const auto bytes_up_to = [](uint64_t totals, uint64_t most) {
    return (((((most * kOnes) | kTops) - totals) & kTops) >> 7) * kOnes >> 56;
  };
  uint64_t counts = word - ((word >> 1) & 0x5555555555555555);
  counts = (counts & 0x3333333333333333) + ((counts >> 2) & 0x3333333333333333);
  const uint64_t totals = ((counts + (counts >> 4)) & 0x0f0f0f0f0f0f0f0f) * kOnes;
  const uint64_t shift = 8 * bytes_up_to(totals, rank);
  const uint64_t spread = (((word >> shift) & 0xff) * kOnes) & 0x8040201008040201;
  const uint64_t bits = ((spread + ~kTops) & kTops) >> 7;
  return shift + bytes_up_to(bits * kOnes, rank - (((totals << 8) >> shift) & 0xff));
}

/// Select of ones and of zeros over plain bits.
///
/// The position of every 128th one and of every 128th zero is kept, which adds about log(n) / 128
/// bits a bit. A query scans a few words from a sample. Where the wanted bit is sparse, it first
/// searches the samples of the other bit, so no query scans more than 1,024 bits.
class SelectBits {
 public:
  SelectBits() = default;

  /// `words` must have words_for(size) cells, with zeros after bit `size`.
  SelectBits(store::Buffer<uint64_t> words, uint64_t size);

  [[nodiscard]] static constexpr uint64_t words_for(uint64_t size) noexcept {
    return size / 64 + kScan;
  }

  [[nodiscard]] uint64_t size() const noexcept { return size_; }
  [[nodiscard]] uint64_t ones() const noexcept { return ones_; }
  [[nodiscard]] uint64_t word(uint64_t i) const noexcept { return words_[i]; }

  /// At least 57 bits from `bit` on, and zeros above them.
  [[nodiscard]] uint64_t bits_from(uint64_t bit) const noexcept {
    return load_word(reinterpret_cast<const char*>(words_.data()) + bit / 8) >> (bit % 8);
  }

  /// The 64 bits before bit `end` >= 64.
  [[nodiscard]] uint64_t bits_before(uint64_t end) const noexcept {
    return (words_[end / 64 - 1] >> (end % 64)) | (words_[end / 64] << 1 << (63 - end % 64));
  }

  /// The position of the `Bit` that has `rank` like it before it; there must be one.
  template <bool Bit>
  [[nodiscard]] uint64_t select(uint64_t rank) const noexcept {
    assert(rank < (Bit ? ones_ : size_ - ones_));
    const PackedArray& same = Bit ? one_samples_ : zero_samples_;
    uint64_t position = same[rank / kStep];
    uint64_t before = rank / kStep * kStep;
    const uint64_t limit = same[rank / kStep + 1];
    if (limit - position > kLongScan) [[unlikely]] {
      const PackedArray& other = Bit ? zero_samples_ : one_samples_;
      uint64_t low = (position - before + kStep - 1) / kStep;
      for (uint64_t high = other.size() - 1; low < high;) {
        const uint64_t middle = low + (high - low) / 2;
        if (other[middle] - middle * kStep <= rank) {
          position = other[middle];
          before = position - middle * kStep;
          low = middle + 1;
        } else {
          high = middle;
        }
      }
    }
    // Counting a few words too many is cheaper than a mispredicted end of the scan.
    const uint64_t* words = words_.data() + position / 64;
    const auto wanted = [](uint64_t word) { return Bit ? word : ~word; };
    rank += std::popcount(wanted(*words) & low_mask(position % 64)) - before;
    for (uint64_t passed = kScan; passed == kScan; words += passed) {
      const uint64_t left = rank;
      passed = 0;
      for (uint64_t i = 0, total = 0; i < kScan; ++i) {
        const auto count = static_cast<uint64_t>(std::popcount(wanted(words[i])));
        const uint64_t whole = (total += count) <= left ? 1 : 0;
        passed += whole;
        rank -= count & -whole;
      }
    }
    return (words - words_.data()) * 64 + select_in_word(wanted(*words), rank);
  }

  /// Fetches the word where select<false>(rank) starts.
  void prefetch_zero(uint64_t rank) const noexcept {
    store::prefetch(words_.data() + zero_samples_[rank / kStep] / 64);
  }

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("size", self.size_);
    visit("count", self.ones_);
    visit("bits", self.words_);
    visit("1", self.one_samples_);
    visit("0", self.zero_samples_);
  }

  void check() const;
  void audit() const;

 private:
  static constexpr uint64_t kStep = 128;
  static constexpr uint64_t kScan = 4;  // words
  static constexpr uint64_t kLongScan = 1024;

  /// The positions of every kStep-th `bit`, and then size().
  [[nodiscard]] PackedArray sample(bool bit) const;
  [[nodiscard]] uint64_t count_ones() const;

  uint64_t size_ = 0;
  uint64_t ones_ = 0;
  store::Array<uint64_t> words_;
  PackedArray one_samples_;
  PackedArray zero_samples_;
};

}  // namespace runfold::succinct
