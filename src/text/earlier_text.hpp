#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "text/text_store.hpp"

namespace runfold::text {

/// Reads the start of a text from its store, through a small cache of blocks. Misses in a row read
/// ever further ahead, as extraction is far cheaper in long pieces.
class EarlierText {
 public:
  /// Borrows the store, of which it reads the first `length` bytes.
  EarlierText(const TextStore& store, uint64_t length)
      : store_(store),
        length_(length),
        bytes_(length == 0 ? 0 : kBlocks * kBlock),
        held_(length == 0 ? 0 : kBlocks, UINT64_MAX) {}

  [[nodiscard]] uint64_t length() const noexcept { return length_; }

  /// At least one byte from `position` on, and up to it. A view lasts until the next call.
  [[nodiscard]] std::string_view from(uint64_t position) noexcept {
    return block(position / kBlock).substr(position % kBlock);
  }
  [[nodiscard]] std::string_view up_to(uint64_t position) noexcept {
    return block((position - 1) / kBlock).substr(0, (position - 1) % kBlock + 1);
  }

 private:
  static constexpr uint64_t kBlock = 256;
  static constexpr uint64_t kBlocks = 2048;

  [[nodiscard]] std::string_view block(uint64_t number) noexcept {
    if (held_[number % kBlocks] != number) load(number);
    return {&bytes_[number % kBlocks * kBlock], std::min(kBlock, length_ - number * kBlock)};
  }

  void load(uint64_t number) noexcept {
    constexpr uint64_t kMostAtOnce = 64;
    uint64_t before = 0;
    while (before < kMostAtOnce && before < number &&
           held_[(number - before - 1) % kBlocks] == number - before - 1)
      ++before;
    const uint64_t count = std::min(std::max<uint64_t>(before, 1), kBlocks - number % kBlocks);
    const uint64_t end = std::min((number + count) * kBlock, length_);
    store_.extract(number * kBlock, {&bytes_[number % kBlocks * kBlock], end - number * kBlock});
    for (; number * kBlock < end; ++number) held_[number % kBlocks] = number;
  }

  const TextStore& store_;
  uint64_t length_;
  std::vector<char> bytes_;
  std::vector<uint64_t> held_;  // the block in each place
};

}  // namespace runfold::text
