#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace runfold::alphabet {

/// Whether `test` holds for any byte of a short text. It is called with one byte or with a vector
/// of 16, so it must compare with operators alone. There is no early exit.
template <class Test>
[[nodiscard]] bool any_byte(std::string_view text, Test test) noexcept {
  using Block = uint8_t __attribute__((vector_size(16)));
  if (text.size() < sizeof(Block))
    return std::ranges::any_of(text, [&](uint8_t byte) { return test(byte) != 0; });
  const auto test_at = [&](size_t i) {
    Block block;
    std::memcpy(&block, text.data() + i, sizeof block);
    return test(block);
  };
  const size_t last = text.size() - sizeof(Block);
  auto found = test_at(last);
  for (size_t i = 0; i < last; i += sizeof(Block)) found |= test_at(i);
  uint64_t halves[2];
  std::memcpy(halves, &found, sizeof halves);
  return (halves[0] | halves[1]) != 0;
}

}  // namespace runfold::alphabet
