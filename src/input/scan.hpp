#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

// Searches in lines of text, 16 bytes a step. The compiler's vector type gives SSE2 or NEON, which
// every x86-64 and ARM64 processor has; wider steps gain nothing on lines of 60 letters.
namespace runfold::input {

using ByteVector = int8_t __attribute__((vector_size(16)));

/// The place of the first byte in `text` that `stops`, or its size. `stops` takes a signed byte or
/// a vector of them. With kCopy, the bytes before that place go to `out`, which must have room for
/// all of `text`.
template <bool kCopy = false, class Predicate>
size_t scan_until(std::string_view text, Predicate stops, char* out = nullptr) noexcept {
  static_assert(std::endian::native == std::endian::little);
  size_t i = 0;
  for (; i + sizeof(ByteVector) <= text.size(); i += sizeof(ByteVector)) {
    ByteVector bytes;
    std::memcpy(&bytes, text.data() + i, sizeof bytes);
    if constexpr (kCopy) std::memcpy(out + i, &bytes, sizeof bytes);
    const auto hits = stops(bytes);
    uint64_t halves[2];
    std::memcpy(halves, &hits, sizeof halves);
    if (halves[0] != 0) return i + std::countr_zero(halves[0]) / 8;
    if (halves[1] != 0) return i + 8 + std::countr_zero(halves[1]) / 8;
  }
  for (; i < text.size() && !stops(static_cast<int8_t>(text[i])); ++i) {
    if constexpr (kCopy) out[i] = text[i];
  }
  return i;
}

/// The place of the first CR or LF, or the size of `text`.
inline size_t find_line_end(std::string_view text) noexcept {
  return scan_until(text, [](auto byte) { return (byte == '\n') | (byte == '\r'); });
}

constexpr bool is_blank(char c) noexcept { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }

constexpr bool is_comment_mark(char c) noexcept { return c == ';' || c == '#'; }

constexpr std::string_view trim_front(std::string_view text) noexcept {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return text;
}

constexpr std::string_view trim_back(std::string_view text) noexcept {
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

constexpr std::string_view trim(std::string_view text) noexcept {
  return trim_front(trim_back(text));
}

inline std::string_view first_word(std::string_view text) noexcept {
  text = trim_front(text);
  return text.substr(0, scan_until(text, [](auto byte) {
                       return (byte == ' ') | (byte == '\t') | (byte == '\v') | (byte == '\f');
                     }));
}

/// Takes the next line that is not blank off `text`, and trims it; an empty one at the end.
inline std::string_view take_filled_line(std::string_view& text) noexcept {
  while (!text.empty()) {
    const size_t end = find_line_end(text);
    const std::string_view line = trim(text.substr(0, end));
    text.remove_prefix(end < text.size() ? end + 1 : end);
    if (!line.empty()) return line;
  }
  return {};
}

}  // namespace runfold::input
