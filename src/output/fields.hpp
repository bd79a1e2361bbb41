#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <string>
#include <string_view>

/// Writers for the fields of a table's line. Each returns the end of what it wrote, and trades
/// exact bounds for speed: it may overwrite up to kFieldSlack bytes beyond that end.
namespace runfold::output {

inline constexpr size_t kFieldSlack = 32;
inline constexpr size_t kMaxDigits = 20;

/// Text that can be copied in whole blocks of kFieldSlack bytes: its storage may be read to the end
/// of its last block. Empty text has one block.
struct PaddedText {
  std::string_view text;
};

/// Appends the padding to `storage`, and returns the text that was there before.
[[nodiscard]] inline PaddedText pad(std::string& storage) {
  const size_t size = storage.size();
  return {{storage.append(kFieldSlack, '\0').data(), size}};
}

[[nodiscard]] inline char* put_text(char* out, PaddedText padded) noexcept {
  const std::string_view text = padded.text;
  std::memcpy(out, text.data(), kFieldSlack);
  for (size_t i = kFieldSlack; i < text.size(); i += kFieldSlack) {
    std::memcpy(out + i, text.data() + i, kFieldSlack);
  }
  return out + text.size();
}

/// The eight decimal digits of a value below 10^8, one in each byte, with the leading digit in the
/// lowest byte. The value is split into halves of four digits, then two, then one, and each split
/// divides all parts of the word at once.
[[nodiscard]] constexpr uint64_t eight_digits(uint32_t value) noexcept {
  static_assert(std::endian::native == std::endian::little);
  const uint64_t fours = value / 10000 | uint64_t{value % 10000} << 32;
  const uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007f;
  const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
  const uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000f;
  return tens | (twos - 10 * tens) << 8;
}

/// Writes a number in decimal. Below 10^8 it does not branch on the number of digits, which the
/// processor could not predict for unsorted offsets.
[[nodiscard, gnu::always_inline]] inline char* put_number(char* out, uint64_t value) noexcept {
  constexpr uint64_t kBase = 100'000'000;
  constexpr uint64_t kZeros = 0x3030303030303030;
  const auto put_leading = [&out](uint64_t part) {
    const uint64_t digits = eight_digits(static_cast<uint32_t>(part));
    const int zeros = std::countr_zero(digits | uint64_t{1} << 56) / 8;
    const uint64_t letters = (digits | kZeros) >> (8 * zeros);
    std::memcpy(out, &letters, 8);
    out += 8 - zeros;
  };
  const auto put_eight = [&out](uint64_t part) {
    const uint64_t letters = eight_digits(static_cast<uint32_t>(part)) | kZeros;
    std::memcpy(out, &letters, 8);
    out += 8;
  };
  if (value < kBase) [[likely]] {
    put_leading(value);
    return out;
  }
  if (value < kBase * kBase) {
    put_leading(value / kBase);
  } else {
    put_leading(value / kBase / kBase);
    put_eight(value / kBase % kBase);
  }
  put_eight(value % kBase);
  return out;
}

/// Writes each number after a tab.
[[nodiscard, gnu::always_inline]] inline char* put_columns(
    char* out, std::initializer_list<uint64_t> values) noexcept {
  for (const uint64_t value : values) {
    *out = '\t';
    out = put_number(out + 1, value);
  }
  return out;
}

}  // namespace runfold::output
