#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace runfold::construct {

/// In symbols, with the separator.
inline constexpr uint64_t kLongestShortPhrase = 1023;

/// Whether comparing the phrase's suffixes could be slow: it is very long, or holds a long run of
/// one letter or of a short unit. Chance makes hardly any such phrases.
[[nodiscard]] inline bool is_long_phrase(std::string_view bytes,
                                         uint64_t longest_short = kLongestShortPhrase) noexcept {
  constexpr size_t kRun = 64;
  constexpr size_t kPeriod = 12;  // and its divisors
  if (bytes.size() >= longest_short) return true;
  for (size_t i = 0; i + kRun + kPeriod <= bytes.size(); i += kRun) {
    if (std::memcmp(&bytes[i], &bytes[i + kPeriod], kRun) == 0) return true;
  }
  return false;
}

}  // namespace runfold::construct
