#pragma once

#include <cstdint>

/// The case of ASCII letters, whatever the locale.
namespace runfold::alphabet {

[[nodiscard]] constexpr bool is_lower(char byte) noexcept {
  return static_cast<uint8_t>(byte - 'a') < 26;
}
[[nodiscard]] constexpr bool is_upper(char byte) noexcept {
  return static_cast<uint8_t>(byte - 'A') < 26;
}
[[nodiscard]] constexpr bool is_letter(char byte) noexcept {
  return is_lower(byte) || is_upper(byte);
}
[[nodiscard]] constexpr char to_upper(char byte) noexcept {
  return static_cast<char>(is_lower(byte) ? byte - 'a' + 'A' : byte);
}
[[nodiscard]] constexpr char to_lower(char byte) noexcept {
  return static_cast<char>(is_upper(byte) ? byte - 'A' + 'a' : byte);
}

}  // namespace runfold::alphabet
